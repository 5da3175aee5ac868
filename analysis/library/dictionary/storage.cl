-- The points of a UCN controller that hold values, timers, logic and sequences, and the controller itself.

-- A process module, which runs a sequence and holds its LOCAL variables.
-- @includes $CONTROLLER_POINT
PARAM_LIST PRMODNIM
  PARAMETER NN       : NUMBER ARRAY (1..80)    -- numeric variables @common
  PARAMETER FL       : LOGICAL ARRAY (1..127)  -- flags @common
  PARAMETER TIME     : TIME ARRAY (1..4)       -- time variables @common
  PARAMETER STR8     : STRING ARRAY (1..16)    -- strings of up to 8 characters @common
  PARAMETER STR16    : STRING ARRAY (1..8)     -- strings of up to 16 characters @common
  PARAMETER STR32    : STRING ARRAY (1..4)     -- strings of up to 32 characters @common
  PARAMETER STR64    : STRING ARRAY (1..2)     -- strings of up to 64 characters @common
  PARAMETER PROCMOD  : PROCMOD                 -- the condition that the module is in @common
  PARAMETER SEQEXEC  : SEQEXEC                 -- how far the sequence is loaded or running @view-only PROCMOD @common
  PARAMETER SEQMODE  : SEQMODE                 -- whether the sequence stops at pauses or steps @common
  PARAMETER 'PHASE   : STRING                  -- name of the current phase @view-only @common
  PARAMETER 'STEP    : STRING                  -- name of the current step @view-only @common
  PARAMETER SEQERR   : NUMBER                  -- code of the error or failure that stopped the sequence
  PARAMETER SEQNAME  : cl_type                 -- name of the loaded sequence @view-only
  PARAMETER STATMENT : cl_type                 -- number of the current statement @view-only
  PARAMETER PHASEAL  : cl_type                 -- the phase has run past its alarm time @view-only
  PARAMETER PHREMTIM : cl_type                 -- time left before the phase alarm @view-only
  PARAMETER MSGPEND  : cl_type                 -- a message waits for the operator @view-only
  PARAMETER SEQOBJSZ : cl_type                 -- size of the loaded sequence @view-only
  PARAMETER SEQSLTSZ : cl_type                 -- size of the slot for the sequence
  PARAMETER ACP      : cl_type                 -- the point in a Computer Gateway that gets what SEND ACP sends
  PARAMETER ALPRIOR  : cl_type                 -- alarm priority
  PARAMETER STRLEN   : cl_type                 -- length of each string
  PARAMETER OVRRUNFL : LOGICAL
  PARAMETER ABHEMSD, ABHHOLD, ABHRSTR, ABHSHDN, ANAME, ASTEP, ASTMT, AVGPU, IOLPSERR, LSTWHNER : cl_type  -- @view-only
  PARAMETER MAXPU, NOOVRRUN, PHASETIM, 'RESTART, RUNSTATE, SNAME, SSTEP, SSTMT, SUSPSTAT : cl_type  -- @view-only
  PARAMETER SUSPTIME : cl_type  -- @view-only
  PARAMETER BATCHID, CLBACK, DIAGCMD, IOLPSOPT, OPRINPUT, OVERPHAS, OVERSTAT, OVERSTEP, OVRRUNPR, RNGCODE3 : cl_type
  PARAMETER RSTROPT, SEQPR, SPLOCK, SUSPTIM, USERID : cl_type
END PRMODNIM

-- An array point: a window on the variables of the box, or on those of a serial device.
--
-- The bounds are the largest that a point can be built with.
-- @includes $CONTROLLER_POINT
PARAM_LIST 'ARRAY
  PARAMETER NN       : NUMBER ARRAY (1..240)    -- numeric variables @common
  PARAMETER FL       : LOGICAL ARRAY (1..1023)  -- flags @common
  PARAMETER TIME     : TIME ARRAY (1..240)      -- time variables @common
  PARAMETER STR8     : STRING                   -- strings of up to 8 characters @array @common
  PARAMETER STR16    : STRING                   -- strings of up to 16 characters @array @common
  PARAMETER STR32    : STRING                   -- strings of up to 32 characters @array @common
  PARAMETER STR64    : STRING                   -- strings of up to 64 characters @array @common
  PARAMETER TIMESECS : cl_type                  -- the time variables of an array point, in whole seconds
  PARAMETER EXTDATA  : $EXTDATA                 -- which of the arrays comes from a serial interface
  PARAMETER NNSTIX   : cl_type                  -- where the numeric variables start
  PARAMETER FLSTIX   : cl_type                  -- where the flags start
  PARAMETER STRSTIX  : cl_type                  -- where the strings start
  PARAMETER TIMESTIX : cl_type                  -- where the time variables start
  PARAMETER DEVADDR  : cl_type                  -- address of the device on the serial link
  PARAMETER BADPVFL  : LOGICAL                  -- bad PV alarm @view-only
  PARAMETER INITREQ  : LOGICAL  -- request that the source of the value initialize @view-only @maybe-array
  PARAMETER NFLAG    : cl_type                  -- number of flags
  PARAMETER NNUMERIC : cl_type                  -- number of numeric variables
  PARAMETER NSTRING  : cl_type                  -- number of strings
  PARAMETER NTIME    : cl_type                  -- number of time variables
  PARAMETER STRLEN   : cl_type                  -- length of each string
  PARAMETER OVERLAP : cl_type  -- @view-only
  PARAMETER AB_DATA1, AB_DATA2, AB_DATA3, AB_DATA4, FLDESC, FTANUM, IOPNUM, NNDESC, SCANPRI, SPLOCK, STRDESC : cl_type
  PARAMETER TIMEDESC, USERID : cl_type
END 'ARRAY

-- A flag point.
-- @includes $CONTROLLER_POINT
PARAM_LIST FLAGNIM
  PARAMETER PV       : $OWN_INPUT  -- the state of the flag, by the point's own state names @common
  PARAMETER PVFL     : LOGICAL     -- the PV as a Logical @common
  PARAMETER STATE1   : cl_type     -- name of state 1
  PARAMETER BOXCLR   : cl_type     -- colors in which the states are shown
  PARAMETER HIGHAL   : cl_type     -- the most important alarm that is present
  PARAMETER OFFNRMPR : cl_type     -- priority of the off-normal alarm
  PARAMETER STATE0   : cl_type     -- name of state 0
  PARAMETER STATETXT : cl_type     -- names of the states
  PARAMETER S1BOXCLR : cl_type
END FLAGNIM

-- A numeric point.
-- @includes $CONTROLLER_POINT
PARAM_LIST NUMERNIM
  PARAMETER PV      : NUMBER   -- the value that the point holds @common
  PARAMETER CONTCUT : LOGICAL  -- contact cutout, which suppresses the alarms of the point
  PARAMETER PVHIFL  : LOGICAL  -- PV high alarm @view-only
  PARAMETER PVLOFL  : LOGICAL  -- PV low alarm @view-only
  PARAMETER HIGHAL  : cl_type  -- the most important alarm that is present
END NUMERNIM

-- A timer point.
-- @includes $CONTROLLER_POINT
PARAM_LIST TIMERNIM
  PARAMETER COMMAND  : TMCMD    -- command to the timer @common
  PARAMETER SP       : NUMBER   -- the time to count to @range 0..32000 @common
  PARAMETER PV       : NUMBER   -- the time counted so far @view-only SP @common
  PARAMETER SO       : LOGICAL  -- the time has run out @view-only @maybe-array @common
  PARAMETER RV       : cl_type  -- the time that is left @view-only @common
  PARAMETER STATE    : cl_type  -- whether the timer is running @view-only @common
  PARAMETER TIMEBASE : cl_type  -- whether the timer counts seconds or minutes
  PARAMETER RESETFL, TIMOUTFL : LOGICAL
  PARAMETER TMPV, TMRV, TMSO, TMST : cl_type  -- @view-only
  PARAMETER TMSP, TMTB : cl_type
END TIMERNIM

-- A logic point.
-- @includes $CONTROLLER_POINT
PARAM_LIST LOGICNIM
  PARAMETER FL       : LOGICAL    -- flags @array @common
  PARAMETER NN       : NUMBER     -- numeric variables @array @common
  PARAMETER SO       : LOGICAL    -- output of each logic block @view-only @maybe-array @common
  PARAMETER L        : cl_type    -- the logic inputs @view-only @common
  PARAMETER LOGALGID : $LOGALGID  -- algorithm of each logic block @maybe-array
  PARAMETER LOGMIX   : cl_type    -- how many inputs, blocks and outputs the point has
  PARAMETER DLYTIME  : cl_type    -- delay time of each logic block
  PARAMETER C1FL     : LOGICAL    -- first custom alarm
  PARAMETER C2FL     : LOGICAL    -- second custom alarm
  PARAMETER C3FL     : LOGICAL    -- third custom alarm
  PARAMETER C4FL     : LOGICAL    -- fourth custom alarm
  PARAMETER CONTCUT  : LOGICAL    -- contact cutout, which suppresses the alarms of the point
  PARAMETER CNFERRFL : LOGICAL    -- configuration error @view-only
  PARAMETER HIGHAL   : cl_type    -- the most important alarm that is present @view-only
  PARAMETER HIGHALPR : cl_type    -- priority of the most important alarm @view-only
  PARAMETER LIBADOPT : cl_type    -- how a bad logic input is treated
  PARAMETER LISRC    : cl_type    -- source of each logic input
  PARAMETER LODSTN   : cl_type    -- destination of each logic output
  PARAMETER NOLINPTS : cl_type    -- number of logic inputs
  PARAMETER NOLOPTS  : cl_type    -- number of logic outputs
  PARAMETER PFDYFL : LOGICAL
  PARAMETER C1DESC, C2DESC, C3DESC, C4DESC, C1PR, C2PR, C3PR, C4PR, C1SRC, C2SRC, C3SRC, C4SRC, DEADBAND : cl_type
  PARAMETER NODESC, PRMDESC, R1, R2, S1, S1REV, S2, S2REV, S3, S3REV, S4, USERID : cl_type
END LOGICNIM

-- The controller as a whole, reached as !BOX or $NMxxNyy.
PARAM_LIST BOX
  PARAMETER NN       : NUMBER ARRAY (1..16384)   -- numeric variables @common
  PARAMETER FL       : LOGICAL ARRAY (1..16384)  -- flags @common
  PARAMETER STR8     : STRING ARRAY (1..16384)   -- strings of up to 8 characters @common
  PARAMETER TIME     : TIME ARRAY (1..4096)      -- time variables @common
  PARAMETER TMCMD    : TMCMD                     -- command to each timer @array @common
  PARAMETER TMSP     : NUMBER                    -- the time that each timer counts to @array @range 0..32000 @common
  PARAMETER TMPV     : NUMBER                    -- the time that each timer has counted @view-only TMSP @array @common
  PARAMETER TMSO     : LOGICAL                   -- whether each timer has run out @view-only @array @common
  PARAMETER TMST     : $TMST                     -- whether each timer is running @view-only TMCMD @array @common
  PARAMETER TMRV     : NUMBER                    -- the time that each timer has left @view-only @array @common
  PARAMETER HOUR     : NUMBER                    -- current hour @view-only @common
  PARAMETER MINUTE   : NUMBER                    -- current minute @view-only @common
  PARAMETER DAY      : NUMBER                    -- current day @view-only @common
  PARAMETER SECOND   : cl_type                   -- current second @view-only
  PARAMETER WEEKDAY  : cl_type                   -- current day of the week @view-only
  PARAMETER MONTH    : cl_type                   -- current month @view-only
  PARAMETER YEAR     : cl_type                   -- current year @view-only
  PARAMETER DATE     : cl_type                   -- current date @view-only
  PARAMETER TMTB     : cl_type                   -- whether each timer counts seconds or minutes
  PARAMETER NFLAG    : cl_type                   -- number of flags @view-only
  PARAMETER NTIMER   : cl_type                   -- number of timers @view-only
  PARAMETER NODESTS  : cl_type                   -- status of the node @view-only
  PARAMETER NODFSTAT : cl_type                   -- functional state of the node; a sequence cannot reach it
  PARAMETER IOMSTS   : cl_type                   -- status of each I/O module @view-only
  PARAMETER IOMTYPE  : cl_type                   -- type of each I/O module
  PARAMETER IOMFILE  : cl_type                   -- card file of each I/O module
  PARAMETER IOMCARD  : cl_type                   -- card position of each I/O module
  PARAMETER IOMCMD   : cl_type                   -- command to each I/O module
  PARAMETER NODENUM  : NUMBER                    -- number of the node on its UCN
  PARAMETER NNUMERIC : cl_type                   -- number of numeric variables
  PARAMETER NSTRING  : cl_type                   -- number of strings
  PARAMETER NTIME    : cl_type                   -- number of time variables
  PARAMETER IOMOPER : cl_type  -- @view-only
  PARAMETER SCANPER, SCANRATE, FATCONN, XIOCHAST, XIOCHBST : cl_type
END BOX
