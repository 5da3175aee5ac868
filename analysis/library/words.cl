-- The fixed words of headings, attributes and directives.
--
-- They are grouped as enumerations only to carry their descriptions; a program cannot name these types.

-- Where a block runs in the processing of its point.
--
-- A regulatory point passes Pre_GI to Pst_GO in this order. Custom and switch points have General instead. All three
-- have Backgrnd.
ENUMERATION $INSERTION_POINT =
&   Pre_GI /    -- before the general inputs are processed
&   Pre_PVPr /  -- before PV processing
&   Pre_PVAg /  -- before the PV algorithm
&   PV_Alg /    -- as the PV algorithm, on a point whose PV algorithm is CL
&   Pst_PVAg /  -- after the PV algorithm
&   Pst_PVFL /  -- after the PV is filtered
&   Pre_PVa /   -- before the PV alarms are checked
&   Pst_PVPr /  -- after PV processing
&   Pre_CTPr /  -- before control processing
&   Pre_SP /    -- before setpoint processing
&   Pre_CtAg /  -- before the control algorithm
&   Ctl_Alg /   -- as the control algorithm, on a point whose control algorithm is CL
&   Pst_CtAg /  -- after the control algorithm
&   Pst_CtPr /  -- after control processing
&   Pst_GO /    -- after the general outputs are processed
&   General /   -- whenever a custom or switch point is processed
&   Backgrnd    -- in the background, at low priority, where the block may wait and use files

-- The rights with which a block stores to parameters.
ENUMERATION $ACCESS_KEY =
&   Contin_Ctrl /  -- full rights, as continuous control has; the default
&   Program        -- some stores depend on the MODATTR of the point stored to

-- Who may change a custom parameter.
ENUMERATION $ACCESS_LOCK =
&   Operator /    -- a station user needs the operator key level
&   Supervisor /  -- a station user needs the supervisor key level
&   Engineer /    -- a station user needs the engineer key level; the default
&   Program /     -- only programs may change it
&   Entity_Bldr   -- a station user needs the entity builder level

-- The page of the detail display that shows a custom parameter.
ENUMERATION $DISPLAY_CLASS =
&   General /  -- the custom data page; the default
&   PV_Alg /   -- the PV algorithm page, which shows up to 28 items and no arrays
&   Ctl_Alg    -- the control algorithm page, which shows up to 26 items and no arrays

-- Where a block sends a message; without one it goes to both screen and log.
ENUMERATION $BLOCK_DESTINATION =
&   CRT_Only /  -- to the operator's screen, not the log device
&   Log_Only    -- to the log device, not the operator's screen

-- Where a sequence sends a message; without one it goes to both screen and log.
ENUMERATION $SEQUENCE_DESTINATION =
&   CRT_ONLY /  -- to the operator's screen, not the log device
&   LOG_ONLY /  -- to the log device, not the operator's screen
&   ACP         -- to the Computer Gateway point named by the ACP parameter of the process module

-- The kind of controller that a sequence is written for.
ENUMERATION $SEQUENCE_TYPE =
&   APM /  -- Advanced Process Manager
&   HPM /  -- High-Performance Process Manager: the APM language with additions
&   PM /   -- Process Manager: no Time or String variables
&   MC     -- Multifunction Controller

-- The option that may end the heading of an HPM handler, saying how an error is treated.
ENUMERATION $HANDLER_OPTION =
&   FAIL_IF_ERROR /    -- on an error, fail
&   IGNORE_IF_ERROR /  -- on an error, carry on
&   INVOKE_IF_ERROR    -- on an error, invoke the handler

-- A check that %RELAX turns off.
--
-- With Linker_SDE_Checks the linker ignores the state names of self-defining enumerations reached through a parameter
-- list. The point still may not have more states than the list declares.
ENUMERATION $RELAX_OPTION = Linker_SDE_Checks  -- match self-defining enumerations by position, not by state name
