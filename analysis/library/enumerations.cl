-- The standard enumerations of the system.
--
-- Where only some states are known, or they differ between nodes and releases, other states are accepted too.

-- A stand-in for any self-defining enumeration of up to 2 states.
--
-- Give this type to an entry of a parameter list, and use %RELAX Linker_SDE_Checks, to handle the states by position
-- whatever each point calls them.
ENUMERATION $2ORDS =
&   $ORD0 /  -- the first state
&   $ORD1    -- the second state

-- A stand-in for any self-defining enumeration of up to 3 states.
--
-- Give this type to an entry of a parameter list, and use %RELAX Linker_SDE_Checks, to handle the states by position
-- whatever each point calls them.
ENUMERATION $3ORDS =
&   $ORD0 /  -- the first state
&   $ORD1 /  -- the second state
&   $ORD2    -- the third state

-- A stand-in for any self-defining enumeration of up to 4 states.
--
-- Give this type to an entry of a parameter list, and use %RELAX Linker_SDE_Checks, to handle the states by position
-- whatever each point calls them.
ENUMERATION $4ORDS =
&   $ORD0 /  -- the first state
&   $ORD1 /  -- the second state
&   $ORD2 /  -- the third state
&   $ORD3    -- the fourth state

-- A stand-in for any self-defining enumeration of up to 5 states.
--
-- Give this type to an entry of a parameter list, and use %RELAX Linker_SDE_Checks, to handle the states by position
-- whatever each point calls them.
ENUMERATION $5ORDS =
&   $ORD0 /  -- the first state
&   $ORD1 /  -- the second state
&   $ORD2 /  -- the third state
&   $ORD3 /  -- the fourth state
&   $ORD4    -- the fifth state

-- The priority of a background block, as set by BKG_Change_Priority.
-- @unordered
ENUMERATION $BKGPRTY =
&   LOW /     -- the lowest priority
&   MEDIUM /  -- between LOW and HIGH
&   HIGH      -- the priority at which every run starts

-- The outcome of CDS_Read, CDS_Write or Delete_File.
ENUMERATION $CLFSTAT =
&   OK /        -- success
&   BADPATH /   -- the path is not valid
&   BADFILE /   -- the file holds no custom data segment
&   MISMATCH /  -- the stored segment is laid out differently
&   NOCDS /     -- the point has no segment of that name
&   CORRUPT /   -- the write broke off, leaving an incomplete file that must not be read back
&   FMPVIOL /
&   FMEXIST /   -- the file exists and overwriting was not asked for
&   FMNOFIL /   -- no such file
&   FMHARD /    -- the device reported a hardware fault
&   FMFILES /   -- the volume can hold no more files
&   FMSPACE /
&   FMNOVOL /   -- no such volume
&   FMMOUNT /   -- the volume is not mounted
&   FMVFULL /   -- the volume is full
&   FMOTHER /   -- some other file manager error, given by a separate code
&   RELINK /
&   SPARE01 /
&   SPARE02

-- The outcome of Number_to_String.
-- @partial
ENUMERATION $CONVRS =
&   OK /       -- the number was formatted
&   BADFORM /  -- the format is not valid
&   BADVALU    -- the number is a bad value

-- The outcome of Modify_String.
-- @partial
ENUMERATION $MODSTR =
&   OK /    -- the characters were copied, as far as they fit
&   FAILED  -- a position is out of range

-- What X-side applications may do with LCN data, as set by AMCL06$Store_XAccess.
ENUMERATION $XACCESS =
&   READONLY /  -- all may read and none may write; the default
&   RW_LCN_I /  -- all may read, and those started from CL may write
&   READWRIT    -- all may read and write; needs the XACCES load module

-- Whether the alarms of a point are reported.
-- @partial
ENUMERATION ALENBST =
&   ENABLE /   -- alarms are detected and annunciated
&   DISABLE /  -- alarms are detected but not annunciated
&   INHIBIT    -- alarms are not detected

-- The data acquisition algorithm of a Multifunction Controller point.
-- @partial
ENUMERATION ALGIDDAC = SQRT  -- cannot be written in CL, since the function Sqrt has the name

-- The type of the parameter CASREQ, the request for cascade mode.
-- @partial
ENUMERATION CASREQ

-- The error status of a block, and the outcome of a fetch or store.
ENUMERATION CLERRSTS =
&   NoError /   -- success
&   Error3 /    -- internal error, to be reported to Honeywell
&   LimViol /   -- a limit was violated (minor)
&   Rights /    -- the access rights do not allow it (minor)
&   CommErr /   -- communication failed (minor)
&   Error2 /    -- internal error, to be reported to Honeywell
&   BadValst /  -- a bad value was stored (failure)
&   ComAbort /  -- aborted because communication failed (failure)
&   'Abort /    -- an ABORT statement ran (failure)
&   Error1 /    -- internal error, to be reported to Honeywell
&   BranchV /   -- the block had run too long at a backward branch (error)
&   ArithErr /  -- an arithmetic fault (error)
&   ArrayLim /  -- the limits of an array were exceeded (error)
&   'Range /    -- a value was out of range (error)
&   ProgErr /   -- a fault in the program, such as an unsuitable argument (error)
&   KeyLevel /  -- the key level does not allow it (error)
&   CnfErr      -- the configuration does not fit the program (error)

-- The type of the parameter COMMAND.
-- @partial
ENUMERATION COMMAND

-- The type of the parameter CVTYPE.
-- @partial
ENUMERATION CVTYPE

-- The kind of a point, and the kind of node that holds it.
-- @partial
ENUMERATION ENT_TYPE =
&   PRCMODHG /  -- a process module point behind a Hiway Gateway
&   PRMODNIM    -- a process module point behind a Network Interface Module

-- The type of the parameter INITTYPE, the kind of initialization.
-- @partial
ENUMERATION INITTYPE = INT  -- cannot be written in CL, since the function Int has the name

-- Whether an input or output connection is in use.
-- @partial
ENUMERATION IOACTSTS =
&   ACTIVE /  -- the connection is processed
&   INACTIVE  -- the connection is skipped

-- Who may change the setpoint, output and mode of a point.
-- @partial
ENUMERATION MODATTR =
&   OPERATOR /  -- the operator may
&   PROGRAM /   -- programs may
&   NORMAL /    -- stands for the configured normal attribute
&   NONE        -- no attribute

-- The control mode of a point.
-- @partial
ENUMERATION MODE =
&   MAN /   -- manual: the operator or a program sets the output
&   AUTO /  -- automatic: the algorithm follows a local setpoint
&   CAS /   -- cascade: another point supplies the setpoint
&   BCAS /  -- backup cascade
&   NORMAL  -- stands for the configured normal mode

-- The override status of a point, the type of PTORST.
-- @partial
ENUMERATION ORSTATUS

-- The outcome of the parameter access of an input or output connection.
-- @partial
ENUMERATION PASTATUS

-- The type of the parameter PATHIND, the path on which a control algorithm is being run.
-- @partial
ENUMERATION PATHIND = FWD  -- the forward path

-- The type of the input selections SELINP and FSELIN.
-- @partial
ENUMERATION PINP

-- The type of the parameter ARWDI.
-- @partial
ENUMERATION POLARITY

-- The kind of special processing requested through PPSREQ.
-- @partial
ENUMERATION PPSTYPE

-- The operating state of a process module.
-- @partial
ENUMERATION PROCMOD =
&   OFF /    -- off
&   NORM /   -- normal operation
&   'HOLD /  -- in hold
&   SHDN /   -- in shutdown
&   EMSD /   -- in emergency shutdown
&   STRT /   -- start the sequence
&   STOP     -- stop the sequence

-- Whether a point is being processed.
-- @partial
-- @ordered
ENUMERATION PTEXECST =
&   INACTIVE /  -- the point is not processed
&   ACTIVE      -- the point is processed

-- Where the PV of a point comes from.
-- @partial
ENUMERATION PVSOURCE =
&   AUTO /  -- from the input or the PV algorithm
&   MAN /   -- entered by the operator
&   SUB /   -- substituted by a program
&   TRACK   -- follows the commanded state

-- The quality of a value.
-- @unordered
ENUMERATION PVVALST =
&   NORMAL /   -- trustworthy
&   UNCERTN /  -- usable, but in doubt
&   BAD        -- no usable value

-- The type of the parameter RESETCMD.
-- @partial
ENUMERATION RESET

-- The type of the parameter RESTART.
-- @partial
ENUMERATION 'RESTART

-- The execution state of a sequence.
-- @partial
ENUMERATION SEQEXEC =
&   NL /      -- not loaded
&   DLL /     -- being loaded
&   LOADED /  -- loaded, but not started
&   RUN /     -- running
&   'PAUSE /  -- paused
&   'ERROR /  -- stopped by an error
&   'FAIL /   -- stopped by a failure
&   'END      -- finished

-- How far a sequence runs without the operator.
-- @partial
ENUMERATION SEQMODE =
&   AUTO /      -- runs on, ignoring PAUSE statements
&   SEMIAUTO /  -- stops at each PAUSE statement
&   SNGLSTEP    -- stops at each step

-- The type of the parameter STATE.
-- @partial
ENUMERATION STATE

-- The type of the parameter STRTSTOP.
-- @partial
ENUMERATION STRTSTOP

-- A command to a timer.
-- @partial
ENUMERATION TMCMD =
&   NONE /    -- no command
&   START /   -- start the timer
&   STOP /    -- stop the timer
&   RESET /   -- reset the timer
&   RESTSTRT  -- reset the timer and start it

-- The anti-reset windup status, the type of ARWNET, ARWOP and SECARW.
-- @partial
ENUMERATION WINDUP

-- The type of the input selection SELXINP.
-- @partial
ENUMERATION XINP
