-- The analog points of a UCN controller, and the groups that its other point types share with them.

-- What all points of a UCN controller have.
-- @includes $EVERY_POINT
PARAM_LIST $CONTROLLER_POINT
  PARAMETER PTINAL   : LOGICAL    -- the point is in alarm @view-only
  PARAMETER PNTSTATE : $PNTSTATE  -- operating state of the point @view-only
  PARAMETER NODENUM  : NUMBER     -- number of the node on its UCN
  PARAMETER SLOTNUM  : NUMBER     -- number of the slot that holds the point
  PARAMETER NTWKNUM  : cl_type    -- number of the UCN
END $CONTROLLER_POINT

-- A point in a slot of an I/O processor.
-- @includes $CONTROLLER_POINT
PARAM_LIST $IO_POINT
  PARAMETER MODNUM   : cl_type  -- number of the module that holds the point
  PARAMETER PNTMODTY : cl_type  -- type of the module that holds the point
END $IO_POINT

-- The range, source, quality and alarms of a PV that is a number.
PARAM_LIST $ANALOG_PV
  PARAMETER PVHIFL   : LOGICAL   -- PV high alarm @view-only @common
  PARAMETER PVLOFL   : LOGICAL   -- PV low alarm @view-only @common
  PARAMETER PVHHFL   : LOGICAL   -- PV high-high alarm @view-only @common
  PARAMETER PVLLFL   : LOGICAL   -- PV low-low alarm @view-only @common
  PARAMETER BADPVFL  : LOGICAL   -- bad PV alarm @view-only @common
  PARAMETER PVHITP   : NUMBER    -- trip point of the PV high alarm @common
  PARAMETER PVLOTP   : NUMBER    -- trip point of the PV low alarm @common
  PARAMETER PVEUHI   : NUMBER    -- top of the PV range, in engineering units @common
  PARAMETER PVEULO   : NUMBER    -- bottom of the PV range, in engineering units @common
  PARAMETER PVSOURCE : PVSOURCE  -- where the PV comes from @common
  PARAMETER PVSTS    : PVVALST   -- quality of the PV @view-only @common
  PARAMETER PVHHTP   : NUMBER    -- trip point of the PV high-high alarm
  PARAMETER PVLLTP   : NUMBER    -- trip point of the PV low-low alarm
  PARAMETER PVAUTO   : NUMBER    -- the value that PV takes while its source is AUTO @view-only
  PARAMETER PVCALC   : NUMBER    -- result of the PV calculation, before it becomes PVAUTO @view-only
  PARAMETER PVP      : NUMBER    -- PV in percent of its range @view-only
  PARAMETER LASTPV   : NUMBER    -- last good PV @view-only
  PARAMETER PVTVP    : NUMBER    -- target value of the PV, in percent @view-only PVTV
  PARAMETER PVAUTOST : PVVALST   -- quality of PVAUTO @view-only
  PARAMETER PVTV     : NUMBER    -- target value of the PV
  PARAMETER PVEXEUHI : NUMBER    -- top of the extended PV range
  PARAMETER PVEXEULO : NUMBER    -- bottom of the extended PV range
  PARAMETER PVROCPTP : NUMBER    -- trip point of the alarm for a PV that rises too fast
  PARAMETER PVROCNTP : NUMBER    -- trip point of the alarm for a PV that falls too fast
  PARAMETER PVROCPFL : LOGICAL   -- alarm for a PV that rises too fast @view-only
  PARAMETER PVROCNFL : LOGICAL   -- alarm for a PV that falls too fast @view-only
  PARAMETER PVEXHIFL : LOGICAL   -- the PV is beyond the top of its extended range @view-only
  PARAMETER PVEXLOFL : LOGICAL   -- the PV is beyond the bottom of its extended range @view-only
  PARAMETER CONTCUT  : LOGICAL   -- contact cutout, which suppresses the alarms of the point
  PARAMETER PVRAW    : cl_type   -- the input before it is processed @view-only
  PARAMETER HIGHAL   : cl_type   -- the most important alarm that is present @view-only
  PARAMETER HIGHALPR : cl_type   -- priority of the most important alarm @view-only
  PARAMETER STATE : cl_type  -- @view-only
END $ANALOG_PV

-- The mode and mode attribute of a point that has an output.
PARAM_LIST $MODES
  PARAMETER MODE     : MODE     -- control mode @common
  PARAMETER MODATTR  : MODATTR  -- whether the operator or programs may change the point @common
  PARAMETER NMODE    : MODE     -- normal mode
  PARAMETER NMODATTR : MODATTR  -- normal mode attribute
  PARAMETER REDTAG   : $REDTAG  -- the point is tagged out of service
  PARAMETER MANMODFL : LOGICAL  -- the mode is MAN @view-only MODE
  PARAMETER AUTMODFL : LOGICAL  -- the mode is AUTO @view-only MODE
  PARAMETER CASMODFL : LOGICAL  -- the mode is CAS @view-only MODE
  PARAMETER PRGATRFL : LOGICAL  -- the mode attribute is PROGRAM @view-only MODATTR
  PARAMETER OPRATRFL : LOGICAL  -- the mode attribute is OPERATOR @view-only MODATTR
  PARAMETER MODEAPPL : cl_type  -- which modes apply to the point
  PARAMETER LOCALMAN : cl_type  -- the output is under local manual control
END $MODES

-- An analog input.
-- @includes $ANALOG_PV $IO_POINT
PARAM_LIST ANINNIM
  PARAMETER PV       : NUMBER   -- process variable @common
  PARAMETER AV       : NUMBER   -- accumulated value
  PARAMETER ASSOCDSP : cl_type  -- the display associated with the point
  PARAMETER AVSTS    : cl_type  -- quality of the accumulated value
  PARAMETER DAMPING  : cl_type  -- damping of the transmitter
  PARAMETER INPTDIR  : cl_type  -- direct or reverse input
  PARAMETER LOCUTOFF : cl_type  -- value below which the input is cut off
  PARAMETER LRL      : cl_type  -- lower range limit of the transmitter
  PARAMETER LRV      : cl_type  -- lower range value of the transmitter
  PARAMETER SENSRTYP : cl_type  -- type of the sensor
  PARAMETER SERIALNO : cl_type  -- serial number of the transmitter
  PARAMETER STISWVER : cl_type  -- software version of the transmitter
  PARAMETER STITAG   : cl_type  -- tag name held in the transmitter
  PARAMETER URL      : cl_type  -- upper range limit of the transmitter
  PARAMETER URV      : cl_type  -- upper range value of the transmitter
  PARAMETER AVDELTHS, C1, C2, CJTACT, COMMAND, DECONF, DLYTIME, IOSCNPER, OTDENBLE, PIUOTDCF, RJTEMP, S1 : cl_type
  PARAMETER SECVAR, SFSTS, SLWSRCID, STI_EU, TIMEBASE : cl_type
END ANINNIM

-- An analog output.
-- @includes $MODES $IO_POINT
PARAM_LIST ANOUTNIM
  PARAMETER OP       : NUMBER   -- output, in percent @range -6.9..106.9 @common
  PARAMETER INITMAN  : LOGICAL  -- the point is in initialization manual @common
  PARAMETER OPFINAL  : cl_type  -- the output as it is sent to the field @view-only @common
  PARAMETER OPHILM   : NUMBER   -- high limit of the output
  PARAMETER OPLOLM   : NUMBER   -- low limit of the output
  PARAMETER CASREQ   : CASREQ   -- request for cascade mode
  PARAMETER INITREQ  : LOGICAL  -- request that the source of the value initialize @view-only @maybe-array
  PARAMETER LOCALMAN : cl_type  -- the output is under local manual control @view-only
  PARAMETER STDBYMAN : cl_type  -- the output is in standby manual @view-only
  PARAMETER OPTDIR   : cl_type  -- direct or reverse output
  PARAMETER RCASOPT  : cl_type  -- remote cascade option
  PARAMETER RINITREQ : cl_type  -- @view-only
  PARAMETER OPIN2, OPIN3, OPIN4, OPOUT2, OPOUT3, OPOUT4, OUTIND : cl_type
END ANOUTNIM
