-- The parameters that every point has, and those whose point type is not known.
--
-- The dictionary has one parameter list for each point type, under the name that exports give the type. A list whose
-- name starts with `$` is a group, which other lists take in by naming it after the tag `includes`. A list's own line
-- for a name wins over an included one, and an earlier group over a later one. A program cannot name these lists.
--
-- The type cl_type means that type and shape are unknown. Any other type without ARRAY takes no subscript, unless a
-- tag says so. Tags start with an at sign, end the comment of a line, and hold for all names on that line:
--
--   common           in everyday use; these come first in a list, the commonest at the top
--   view-only OTHER  a program cannot store to it; OTHER, if given, is the parameter to store to instead
--   range LOW..HIGH  the values that it takes
--   array            an array of unknown size
--   maybe-array      it may take a subscript
--
-- The lists are incomplete and mostly second-hand, so they can ground a warning but never an error.

-- What all points have.
PARAM_LIST $EVERY_POINT
  PARAMETER PTEXECST : PTEXECST  -- whether the point is being processed @common
  PARAMETER ALENBST  : ALENBST   -- whether the alarms of the point are reported @common
  PARAMETER 'NAME    : STRING    -- tag name of the point
  PARAMETER PTDESC   : STRING    -- description of the point
  PARAMETER PTINAL   : LOGICAL   -- the point is in alarm @view-only
  PARAMETER ENT_TYPE : ENT_TYPE  -- kind of the point and of its node
  PARAMETER 'UNIT    : cl_type   -- the process unit that the point belongs to
  PARAMETER KEYWORD  : cl_type   -- short description shown on displays
  PARAMETER EUDESC   : cl_type   -- text for the engineering units
  PARAMETER PRIMMOD  : cl_type   -- primary module, under which alarms and events are grouped
END $EVERY_POINT

-- Parameters that may be on any point, since it is not known which types have them.
PARAM_LIST $UNASSIGNED
  PARAMETER ADVDEVFL : cl_type  -- advisory deviation alarm
  PARAMETER ADVDEVPR : cl_type  -- priority of the advisory deviation alarm
  PARAMETER ADVDEVTP : cl_type  -- trip point of the advisory deviation alarm
  PARAMETER ADVSP    : cl_type  -- advisory setpoint
  PARAMETER ADVSPP   : cl_type  -- advisory setpoint in percent
  PARAMETER ALENBST  : cl_type  -- whether the alarms of the point are reported
  PARAMETER ASSOCDSP : cl_type  -- the display associated with the point
  PARAMETER AVTVFL   : cl_type  -- the accumulated value has reached its target
  PARAMETER BADCTLFL : cl_type  -- bad control alarm
  PARAMETER BADCTLPR : cl_type  -- priority of the bad control alarm
  PARAMETER BADPVFL  : cl_type  -- bad PV alarm
  PARAMETER BADPVPR  : cl_type  -- priority of the bad PV alarm
  PARAMETER BOXNUM   : cl_type  -- number of the box on its Data Hiway
  PARAMETER BSHILM   : cl_type  -- high limit of the bias
  PARAMETER BSLOLM   : cl_type  -- low limit of the bias
  PARAMETER CIDSTN   : cl_type  -- destination of each control input
  PARAMETER CISRC    : cl_type  -- source of each control input
  PARAMETER CNFERRFL : cl_type  -- configuration error
  PARAMETER CODSTN   : cl_type  -- destination of each control output
  PARAMETER CTLACTN  : cl_type  -- direct or reverse control action
  PARAMETER CV       : cl_type  -- value calculated by the control algorithm
  PARAMETER CVEUHI   : cl_type  -- top of the CV range, in engineering units
  PARAMETER CVEULO   : cl_type  -- bottom of the CV range, in engineering units
  PARAMETER DEV      : cl_type  -- deviation of the PV from the setpoint
  PARAMETER DEVHIFL  : cl_type  -- high deviation alarm
  PARAMETER DEVHIPR  : cl_type  -- priority of the high deviation alarm
  PARAMETER DEVHITP  : cl_type  -- trip point of the high deviation alarm
  PARAMETER DEVLOFL  : cl_type  -- low deviation alarm
  PARAMETER DEVLOPR  : cl_type  -- priority of the low deviation alarm
  PARAMETER DEVLOTP  : cl_type  -- trip point of the low deviation alarm
  PARAMETER DISRC    : cl_type  -- source of each digital input
  PARAMETER DITYPE   : cl_type  -- kind of digital input
  PARAMETER DODSTN   : cl_type  -- destination of each digital output
  PARAMETER ENT_TYPE : cl_type  -- kind of the point and of its node
  PARAMETER EUDESC   : cl_type  -- text for the engineering units
  PARAMETER GIDSTN   : cl_type  -- destination of each general input
  PARAMETER GISRC    : cl_type  -- source of each general input
  PARAMETER GODSTN   : cl_type  -- destination of each general output
  PARAMETER GOSRC    : cl_type  -- source of each general output
  PARAMETER HIGHALPR : cl_type  -- priority of the most important alarm
  PARAMETER HWYNUM   : cl_type  -- number of the Data Hiway
  PARAMETER INITMAN  : cl_type  -- the point is in initialization manual
  PARAMETER INITVAL  : cl_type  -- initialization value
  PARAMETER KEYWORD  : cl_type  -- short description shown on displays
  PARAMETER LASTPV   : cl_type  -- last good PV
  PARAMETER LISRC    : cl_type  -- source of each logic input
  PARAMETER LMSRC    : cl_type  -- source of the local manual signal
  PARAMETER LODSTN   : cl_type  -- destination of each logic output
  PARAMETER LOENBL   : cl_type  -- what enables each logic output
  PARAMETER LOSRC    : cl_type  -- source of each logic output
  PARAMETER MANMODFL : cl_type  -- the mode is MAN
  PARAMETER MODATTR  : cl_type  -- whether the operator or programs may change the point
  PARAMETER MODEPERM : cl_type  -- whether the operator may change the mode
  PARAMETER MODNUM   : cl_type  -- number of the module that holds the point
  PARAMETER MOVPVFL  : cl_type  -- the PV is in the moving state
  PARAMETER 'NAME    : cl_type  -- tag name of the point
  PARAMETER NMODATTR : cl_type  -- normal mode attribute
  PARAMETER NOCINPTS : cl_type  -- number of control inputs
  PARAMETER NOCOPTS  : cl_type  -- number of control outputs
  PARAMETER NODENUM  : cl_type  -- number of the node on its UCN
  PARAMETER NODETYP  : cl_type  -- type of the node
  PARAMETER NTWKNUM  : cl_type  -- number of the UCN
  PARAMETER OPCHAR   : cl_type  -- whether the output is characterized
  PARAMETER OPEU     : cl_type  -- output, in engineering units
  PARAMETER OPHILM   : cl_type  -- high limit of the output
  PARAMETER OPLOFL   : cl_type  -- the output is at its low limit
  PARAMETER OPLOLM   : cl_type  -- low limit of the output
  PARAMETER OPMCHLM  : cl_type  -- smallest change of the output
  PARAMETER OPRATRFL : cl_type  -- the mode attribute is OPERATOR
  PARAMETER OPROCLM  : cl_type  -- limit on the rate of change of the output
  PARAMETER OVERFLOW : cl_type  -- the accumulated value has overflowed
  PARAMETER PERIOD   : cl_type  -- how often the point is processed
  PARAMETER PIDFORM  : cl_type  -- interactive or ideal form of the PID algorithm
  PARAMETER PIDSTN   : cl_type  -- destination of each PV input
  PARAMETER PISRC    : cl_type  -- source of each PV input
  PARAMETER PNTBOXTY : cl_type  -- type of the box that holds the point
  PARAMETER PNTFORM  : cl_type  -- whether the point is a full point or a component
  PARAMETER PNTMODTY : cl_type  -- type of the module that holds the point
  PARAMETER PNTSTATE : cl_type  -- operating state of the point
  PARAMETER PNTTYPE  : cl_type  -- type of the point
  PARAMETER PRIMMOD  : cl_type  -- primary module, under which alarms and events are grouped
  PARAMETER PTDESC   : cl_type  -- description of the point
  PARAMETER PTEXECST : cl_type  -- whether the point is being processed
  PARAMETER PVALDB   : cl_type  -- deadband of the PV alarms
  PARAMETER PVALDBEU : cl_type  -- deadband of the PV alarms, in engineering units
  PARAMETER PVALGID  : cl_type  -- the PV algorithm
  PARAMETER PVAUTOST : cl_type  -- quality of PVAUTO
  PARAMETER PVCHAR   : cl_type  -- how the raw input is characterized
  PARAMETER PVCLAMP  : cl_type  -- whether the PV is clamped to its extended range
  PARAMETER PVEQN    : cl_type  -- equation of the PV algorithm
  PARAMETER PVEUHI   : cl_type  -- top of the PV range, in engineering units
  PARAMETER PVEULO   : cl_type  -- bottom of the PV range, in engineering units
  PARAMETER PVEXEUHI : cl_type  -- top of the extended PV range
  PARAMETER PVEXEULO : cl_type  -- bottom of the extended PV range
  PARAMETER PVEXHIFL : cl_type  -- the PV is beyond the top of its extended range
  PARAMETER PVEXLOFL : cl_type  -- the PV is beyond the bottom of its extended range
  PARAMETER PVFORMAT : cl_type  -- decimal format in which the PV is shown
  PARAMETER PVHHFL   : cl_type  -- PV high-high alarm
  PARAMETER PVHHPR   : cl_type  -- priority of the PV high-high alarm
  PARAMETER PVHIFL   : cl_type  -- PV high alarm
  PARAMETER PVHIPR   : cl_type  -- priority of the PV high alarm
  PARAMETER PVHITP   : cl_type  -- trip point of the PV high alarm
  PARAMETER PVINIT   : cl_type  -- request to initialize PV processing
  PARAMETER PVLLFL   : cl_type  -- PV low-low alarm
  PARAMETER PVLLPR   : cl_type  -- priority of the PV low-low alarm
  PARAMETER PVLOFL   : cl_type  -- PV low alarm
  PARAMETER PVLOPR   : cl_type  -- priority of the PV low alarm
  PARAMETER PVLOTP   : cl_type  -- trip point of the PV low alarm
  PARAMETER PVNORMAL : cl_type  -- the normal state of the PV
  PARAMETER PVP      : cl_type  -- PV in percent of its range
  PARAMETER PVRAWHI  : cl_type  -- top of the raw input range
  PARAMETER PVRAWLO  : cl_type  -- bottom of the raw input range
  PARAMETER PVROCNFL : cl_type  -- alarm for a PV that falls too fast
  PARAMETER PVROCNPR : cl_type  -- priority of the alarm for a PV that falls too fast
  PARAMETER PVROCNTP : cl_type  -- trip point of the alarm for a PV that falls too fast
  PARAMETER PVROCPFL : cl_type  -- alarm for a PV that rises too fast
  PARAMETER PVROCPPR : cl_type  -- priority of the alarm for a PV that rises too fast
  PARAMETER PVROCPTP : cl_type  -- trip point of the alarm for a PV that rises too fast
  PARAMETER PVSOURCE : cl_type  -- where the PV comes from
  PARAMETER PVSRCOPT : cl_type  -- which PV sources are allowed
  PARAMETER PVSTS    : cl_type  -- quality of the PV
  PARAMETER PVTV     : cl_type  -- target value of the PV
  PARAMETER PVTVP    : cl_type  -- target value of the PV, in percent
  PARAMETER RAMPTIME : cl_type  -- time in which the setpoint ramps to its target value
  PARAMETER REDTAG   : cl_type  -- the point is tagged out of service
  PARAMETER S1CURSTS : cl_type  -- current state of the first switch of a switch point
  PARAMETER SAFEOP   : cl_type  -- the safe output value
  PARAMETER SELINP   : cl_type  -- selected input of the PV algorithm
  PARAMETER SLOTNUM  : cl_type  -- number of the slot that holds the point
  PARAMETER T1       : cl_type  -- integral time of a PID algorithm, in minutes
  PARAMETER T2       : cl_type  -- derivative time of a PID algorithm, in minutes
  PARAMETER TF       : cl_type  -- time constant of the PV filter, in minutes
  PARAMETER TIMESECS : cl_type  -- the time variables of an array point, in whole seconds
  PARAMETER 'UNIT    : cl_type  -- the process unit that the point belongs to
  PARAMETER ALGIDDAC, BADCTLOP, CCSRC, CNTLLOCK, DESC, ERRCODE, EXTSWOPT, GIENBL, GOENBL, INPTSSLT, INTVARNM : cl_type
  PARAMETER LOWRDSTN, LOWRRATE, MINPULSE, OISRC, OPCMD, OPHISRC, OPLOSRC, OUTBOXNM, OUTSLTNM, OUTSSLT, PGDSTN : cl_type
  PARAMETER PNTBOXIN, PNTBOXOT, PNTNODTY, PVSLTSRC, RAISDSTN, RAISETIM, RAISRATE, SGDSTN, SIDSTN, SPSLTSRC : cl_type
  PARAMETER STARTFL, STATE, STATE1, STATE2, STOPFL : cl_type
END $UNASSIGNED
