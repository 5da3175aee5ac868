-- The parameters of points that no source file describes.
--
-- They are grouped as parameter lists only to carry their types and descriptions; a program cannot name these lists.

-- Well-known parameters, of which any one point has only some.
-- @partial
PARAM_LIST $ANY_POINT
  PARAMETER PV       : cl_type   -- process variable: a number or a state, by the kind of point
  PARAMETER SP       : cl_type   -- setpoint
  PARAMETER OP       : cl_type   -- output: a number or a state, by the kind of point
  PARAMETER MODE     : MODE      -- control mode
  PARAMETER MODATTR  : MODATTR   -- whether the operator or programs may change the point
  PARAMETER PTEXECST : PTEXECST  -- whether the point is being processed
  PARAMETER ALENBST  : ALENBST   -- whether the alarms of the point are reported
  PARAMETER PVSOURCE : PVSOURCE  -- where the PV comes from
  PARAMETER PROCMOD  : PROCMOD   -- operating state of a process module
  PARAMETER SEQEXEC  : SEQEXEC   -- execution state of the sequence in a process module
  PARAMETER SEQMODE  : SEQMODE   -- how far that sequence runs without the operator
  PARAMETER TMCMD    : TMCMD     -- command to a timer
  PARAMETER ENT_TYPE : ENT_TYPE  -- kind of the point and of its node
  PARAMETER PVFL     : LOGICAL   -- the PV of a digital or flag point, as a Logical
  PARAMETER PVHITP   : NUMBER    -- trip point of the PV high alarm
  PARAMETER 'NAME    : STRING    -- tag name of the point
  PARAMETER PTDESC   : STRING    -- description of the point
  PARAMETER PTINAL   : LOGICAL   -- the point is in alarm
  PARAMETER NMODE    : MODE      -- normal mode
  PARAMETER BADPVFL  : LOGICAL   -- bad PV alarm
  PARAMETER PVHHFL   : LOGICAL   -- PV high-high alarm
  PARAMETER PVHIFL   : LOGICAL   -- PV high alarm
  PARAMETER PVLOFL   : LOGICAL   -- PV low alarm
  PARAMETER PVLLFL   : LOGICAL   -- PV low-low alarm
  PARAMETER PVEUHI   : NUMBER    -- top of the PV range, in engineering units
  PARAMETER PVEULO   : NUMBER    -- bottom of the PV range, in engineering units
  PARAMETER PVSTS    : PVVALST   -- quality of the PV; read-only, so store to PVAUTOST
  PARAMETER PVAUTOST : PVVALST   -- quality of PVAUTO; store here to change PVSTS
  PARAMETER PVCALC   : NUMBER    -- result of the PV algorithm; a block at PV_Alg stores here
  PARAMETER SPHILM   : NUMBER    -- high limit of the setpoint
  PARAMETER SPLOLM   : NUMBER    -- low limit of the setpoint
  PARAMETER OPHILM   : NUMBER    -- high limit of the output
  PARAMETER OPLOLM   : NUMBER    -- low limit of the output
  PARAMETER CTRLINIT : LOGICAL   -- request to initialize the control algorithm
  PARAMETER INITMAN  : LOGICAL   -- the point is in initialization manual
  PARAMETER PPS      : LOGICAL   -- process special: On has the point processed outside its schedule
END $ANY_POINT

-- The storage of a process module, onto which its sequence maps LOCAL variables.
-- @partial
PARAM_LIST $PROCESS_MODULE
  PARAMETER NN    : NUMBER ARRAY (1..80)    -- numeric variables
  PARAMETER FL    : LOGICAL ARRAY (1..127)  -- flags
  PARAMETER TIME  : TIME ARRAY (1..4)       -- time variables
  PARAMETER STR8  : STRING ARRAY (1..16)    -- strings of up to 8 characters
  PARAMETER STR16 : STRING ARRAY (1..8)     -- strings of up to 16 characters
  PARAMETER STR32 : STRING ARRAY (1..4)     -- strings of up to 32 characters
  PARAMETER STR64 : STRING ARRAY (1..2)     -- strings of up to 64 characters
  PARAMETER PROCMOD : PROCMOD               -- the condition that the module is in
  PARAMETER SEQEXEC : SEQEXEC               -- how far the sequence is loaded or running
  PARAMETER SEQMODE : SEQMODE               -- whether the sequence stops at pauses or steps
END $PROCESS_MODULE

-- The parameters of the controller as a whole, reached as !BOX or $NMxxNyy.
-- @partial
PARAM_LIST $BOX
  PARAMETER NN     : NUMBER ARRAY (1..16384)   -- numeric variables
  PARAMETER FL     : LOGICAL ARRAY (1..16384)  -- flags
  PARAMETER STR8   : STRING ARRAY (1..16384)   -- strings of up to 8 characters
  PARAMETER TIME   : TIME ARRAY (1..4096)      -- time variables
  PARAMETER DAY    : cl_type                   -- current day
  PARAMETER HOUR   : cl_type                   -- current hour
  PARAMETER MINUTE : cl_type                   -- current minute
END $BOX
