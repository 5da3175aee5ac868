-- The enumerations that only the dictionary of point types needs; a program cannot name them.

-- Which array of an array point comes from a serial interface.
-- @partial
ENUMERATION $EXTDATA =
&   NONE /   -- none: the point shows variables of the box
&   IO_NN /  -- the numeric variables
&   IO_FL /  -- the flags
&   IO_STR   -- the strings

-- The algorithm of a logic block.
-- @partial
ENUMERATION $LOGALGID =
&   NULL /      -- no algorithm
&   'AND /      -- all inputs are on
&   'OR /       -- any input is on
&   'NOT /      -- the inverse of the input
&   NAND /      -- not all inputs are on
&   NOR /       -- no input is on
&   'XOR /      -- exclusive or
&   QOR2 /      -- at least two inputs are on
&   QOR3 /      -- at least three inputs are on
&   DISCREP3 /  -- three inputs disagree
&   EQ /        -- equal
&   NE /        -- not equal
&   GT /        -- greater
&   GE /        -- greater or equal
&   LT /        -- less
&   LE /        -- less or equal
&   CHECKBAD /  -- the input is a bad value
&   PULSE /     -- a pulse of fixed length
&   MAXPULSE /  -- a pulse of at most a given length
&   MINPULSE /  -- a pulse of at least a given length
&   DELAY /     -- delays the input
&   ONDLY /     -- delays a change to on
&   OFFDLY /    -- delays a change to off
&   FLIPFLOP /  -- a flip-flop
&   CHDETECT /  -- detects a change
&   WATCHDOG    -- a watchdog timer

-- The PV of a digital or flag point: one of the states that the point names in STATETXT, or one of these.
-- @partial @self-defining
ENUMERATION $OWN_INPUT =
&   MOVING /   -- the device is between two states
&   BAD /      -- the inputs are bad, or match no state
&   INBETWN /  -- the device is between two states
&   NONE /     -- no state
&   BADPV      -- the PV is bad

-- The output of a composite point: one of the states that the point names in STATETXT, or this one.
-- @partial @self-defining
ENUMERATION $OWN_OUTPUT = NONE  -- no state is commanded

-- The operating state of a point.
-- @partial
ENUMERATION $PNTSTATE =
&   OK /      -- working
&   FAILED /  -- failed
&   IDLE /    -- idle
&   UNCERTN   -- in doubt

-- Whether a point is tagged out of service.
-- @partial
ENUMERATION $REDTAG =
&   OFF /  -- in service
&   ON     -- tagged out: the mode and output cannot be changed

-- Whether a timer is running.
-- @partial
ENUMERATION $TMST =
&   STOPPED /  -- not counting
&   RUNNING    -- counting

-- The state of the ramp of a setpoint to its target value.
-- @partial
ENUMERATION $TVPROC =
&   OFF /     -- no ramp
&   PRESET /  -- being set up
&   RUN       -- ramping
