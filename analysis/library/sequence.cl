-- The built-in routines that only CL/APM has, or that have a different signature there.

-- Whether two strings are equal when letter case is ignored.
-- @section APM 4.5.2.2
DEFINE Equal_String : LOGICAL (first, second : STRING)

-- Overwrites part of one string with characters from another.
--
-- Copying stops quietly where the source ends or the target is full. A gap between the end of the target and
-- target_position is filled with blanks. The call fails if either position exceeds the declared size of its string.
--
-- status:
--   0: success
--   1: failure
-- @section APM 4.5.3.1
SUBROUTINE Modify_String (
&   status          : OUT NUMBER;     -- one of the codes above
&   target          : IN OUT STRING;  -- the string to change
&   target_position : IN NUMBER;      -- first character to overwrite, counted from 1
&   count           : IN NUMBER;      -- how many characters to copy
&   source          : IN STRING;      -- the string to copy from
&   source_position : IN NUMBER)      -- first character to copy, counted from 1

-- Formats a number as text.
--
-- The format is a Picture Editor specification of the real, integer or unknown kind. It must be a literal, which the
-- compiler checks.
--
-- status:
--   0: success
--   1: the number cannot be shown in this format
-- @section APM 4.5.3.2
SUBROUTINE Number_To_String (
&   status : OUT NUMBER;  -- one of the codes above
&   target : OUT STRING;  -- receives the text, or blanks on failure
&   source : IN NUMBER;   -- the number to format
&   format : IN STRING)   -- a literal in capitals, such as "G99999" @upper-case
