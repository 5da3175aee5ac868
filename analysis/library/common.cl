-- The built-in routines that CL/AM and CL/APM share.

-- The absolute value of x.
-- @section AM 4.3.7.1, APM 4.5.1
DEFINE Abs : NUMBER (x : NUMBER)

-- The arc tangent of x, in radians.
-- @section AM 4.3.7.1, APM 4.5.1
DEFINE Atan : NUMBER (x : NUMBER)

-- The mean of two or more numbers.
--
-- A block may pass one whole LOCAL Number array instead. A sequence may pass up to 16 numbers.
-- @variadic
-- @section AM 4.3.7.1, AM 4.3.7.2, APM 4.5.1
DEFINE Avg : NUMBER (x, y : NUMBER)

-- The cosine of the angle x, given in radians.
-- @section AM 4.3.7.1, APM 4.5.1
DEFINE Cos : NUMBER (x : NUMBER)

-- The constant e raised to the power x.
-- @section AM 4.3.7.1, APM 4.5.1
DEFINE Exp : NUMBER (x : NUMBER)

-- The whole part of x, with the fraction cut off.
-- @section AM 4.3.7.1, APM 4.5.1
DEFINE Int : NUMBER (x : NUMBER)

-- The natural logarithm of x.
-- @section AM 4.3.7.1, APM 4.5.1
DEFINE Ln : NUMBER (x : NUMBER)

-- The logarithm of x to base 10.
-- @section AM 4.3.7.1, APM 4.5.1
DEFINE Log10 : NUMBER (x : NUMBER)

-- The largest of two or more numbers.
--
-- A block may pass one whole LOCAL Number array instead. A sequence may pass up to 16 numbers.
-- @variadic
-- @section AM 4.3.7.1, AM 4.3.7.2, APM 4.5.1
DEFINE Max : NUMBER (x, y : NUMBER)

-- The smallest of two or more numbers.
--
-- A block may pass one whole LOCAL Number array instead. A sequence may pass up to 16 numbers.
-- @variadic
-- @section AM 4.3.7.1, AM 4.3.7.2, APM 4.5.1
DEFINE Min : NUMBER (x, y : NUMBER)

-- The whole number nearest to x.
--
-- In a sequence, an x below -32767.4 or above 32766.5 gives a bad value.
-- @section AM 4.3.7.1, APM 4.5.1
DEFINE Round : NUMBER (x : NUMBER)

-- The sine of the angle x, given in radians.
-- @section AM 4.3.7.1, APM 4.5.1
DEFINE Sin : NUMBER (x : NUMBER)

-- The square root of x.
-- @section AM 4.3.7.1, APM 4.5.1
DEFINE Sqrt : NUMBER (x : NUMBER)

-- The total of two or more numbers.
--
-- A block may pass one whole LOCAL Number array instead. A sequence may pass up to 16 numbers.
-- @variadic
-- @section AM 4.3.7.1, AM 4.3.7.2, APM 4.5.1
DEFINE Sum : NUMBER (x, y : NUMBER)

-- The tangent of the angle x, given in radians.
-- @section AM 4.3.7.1, APM 4.5.1
DEFINE Tan : NUMBER (x : NUMBER)

-- Whether x is a bad value (NaN).
--
-- Test with this before comparing: a comparison that meets a bad value aborts a block.
--
-- A predicate: it serves as a condition after IF or WHEN, but is not a value to store, compare, pass or send.
-- @predicate
-- @section AM 2.5.4.5, APM 2.7.4.5
DEFINE Badval : LOGICAL (x : NUMBER)

-- Whether x is an ordinary number, neither bad nor infinite.
--
-- A predicate: it serves as a condition after IF or WHEN, but is not a value to store, compare, pass or send.
-- @predicate
-- @section AM 2.5.4.5, APM 2.7.4.5
DEFINE Finite : LOGICAL (x : NUMBER)

-- The number of characters in s.
--
-- In a sequence, trailing blanks do not count.
-- @section AM 4.3.7.4, APM 4.5.2.3
DEFINE Len : NUMBER (s : STRING)

-- The time t as a number of seconds.
--
-- A Number holds fewer digits than a Time, so a long time may lose precision.
-- @section AM 4.3.7.4, APM 4.5.2.5
DEFINE Number : NUMBER (t : TIME)

-- The time of day, as seconds since midnight.
-- @section AM 4.3.7.4, APM 4.5.2.4
DEFINE Now : TIME

-- The current date and time, as seconds since the start of 1 January 1979.
-- @section AM 4.3.7.4, APM 4.5.2.1
DEFINE Date_Time : TIME

-- Stores a bad value (NaN) into x.
--
-- A sequence fails at run time if x is a parameter that does not accept bad values.
-- @section AM 4.3.7.5, APM 4.5.3.3
SUBROUTINE Set_Bad (
&   x : OUT NUMBER)  -- the variable or parameter to mark as bad
