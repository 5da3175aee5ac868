-- The regulatory points of a UCN controller.
--
-- A given point has only those parameters that its algorithm and options call for.

-- The parameters of the algorithms, which are not told apart between control and PV points.
-- @includes $ANALOG_PV $CONTROLLER_POINT
PARAM_LIST $REGULATORY
  PARAMETER AVTV     : NUMBER   -- target for the accumulated value
  PARAMETER RESETVAL : NUMBER   -- value taken on a reset
  PARAMETER AVDEV1TP : NUMBER   -- first deviation trip point of the accumulated value
  PARAMETER AVDEV2TP : NUMBER   -- second deviation trip point of the accumulated value
  PARAMETER AVDEV1FL : LOGICAL  -- the accumulated value has passed its first deviation trip point
  PARAMETER AVDEV2FL : LOGICAL  -- the accumulated value has passed its second deviation trip point
  PARAMETER OLDAV    : cl_type  -- the accumulated value before the last reset @view-only
  PARAMETER COMMAND  : cl_type  -- command to the totalizer
  PARAMETER AVSTS    : cl_type  -- quality of the accumulated value
  PARAMETER CALCEXP  : cl_type  -- expression of the calculator algorithm
  PARAMETER CIDSTN   : cl_type  -- destination of each control input
  PARAMETER CISRC    : cl_type  -- source of each control input
  PARAMETER CODSTN   : cl_type  -- destination of each control output
  PARAMETER GIDSTN   : cl_type  -- destination of each general input
  PARAMETER GISRC    : cl_type  -- source of each general input
  PARAMETER GODSTN   : cl_type  -- destination of each general output
  PARAMETER GOSRC    : cl_type  -- source of each general output
  PARAMETER LMSRC    : cl_type  -- source of the local manual signal
  PARAMETER NOGINPTS : cl_type  -- number of general inputs
  PARAMETER NOGOPTS  : cl_type  -- number of general outputs
  PARAMETER NOPINPTS : cl_type  -- number of PV inputs
  PARAMETER COMPHILM, COMPLOLM, CUTOFFLM : NUMBER
  PARAMETER BADOCFL, RESETFL : LOGICAL
  PARAMETER FSELIN : PINP
  PARAMETER ACCTYPE, AVDELTHS, B, B0, B1, B2, B3, BADOCOPT, BADOCPR, BYPASS, BYPASSX1, BYPASSX2, BYPASSX3 : cl_type
  PARAMETER BYPASSX4, C, C1, C2, C3, C4, C5, C6, CMD, COMPTERM, CURSEGID, CYCLEOPT, CYCLETIM, D, D1, D2 : cl_type
  PARAMETER DEADBAND, DEADTIME, DLYTIME, E, F, FF, FFOPT, FORCE, FRCPERM, FSTS, G, GIENBL, GOENBL, HOLDCMD : cl_type
  PARAMETER IN0, IN1, IN2, IN3, IN4, IN5, IN6, IN7, IN8, IN9, IN10, IN11, IN12, L, LOWERTIM, M, MAXPULSE : cl_type
  PARAMETER MXRMPDEV, MXSOKDEV, N, NLGAIN, NMIN, NORSSEQ, NXTSOAKV, OROFFSET, OROPT, OUT1, OUT2, OUT3, OUT4 : cl_type
  PARAMETER OUT5, OUT6, OUT7, OUT8, OUT9, OUT10, OUT11, OUT12, OUTIND, P, P0, P1, P2, P3, P4, P5, P6, P2STS : cl_type
  PARAMETER P3STS, P4STS, P5STS, P6STS, PSTS, QSTS, R, RATE1, RATE2, RATE3, RATE4, RATE5, RATE6, RATE7, RATE8 : cl_type
  PARAMETER RATE9, RATE10, RATE11, RATE12, REMSOAKT, RFB, RG, RQ, RX, S1, S1BGNTIM, S1ENDTIM, S1SEGID, S2 : cl_type
  PARAMETER S2BGNTIM, S2ENDTIM, S2SEGID, S3, S4, SEGTOT, SEGTYPE, 'SHUTDOWN, SOAKT1, SOAKT2, SOAKT3, SOAKT4 : cl_type
  PARAMETER SOAKT5, SOAKT6, SOAKT7, SOAKT8, SOAKT9, SOAKT10, SOAKT11, SOAKT12, SOAKV1, SOAKV2, SOAKV3, SOAKV4 : cl_type
  PARAMETER SOAKV5, SOAKV6, SOAKV7, SOAKV8, SOAKV9, SOAKV10, SOAKV11, SOAKV12, T0, TD, TIMEBASE, TLD, TLG1 : cl_type
  PARAMETER TLG2, TRFB, TSTS, USERID, X, X1, X2, X3, X4, X2FILT, X2TF, XEUHI, XEULO, XSTS : cl_type
END $REGULATORY

-- A regulatory control point, such as a PID controller.
-- @includes $MODES $REGULATORY
PARAM_LIST REGCLNIM
  PARAMETER PV       : NUMBER    -- process variable @common
  PARAMETER SP       : NUMBER    -- setpoint @common
  PARAMETER OP       : NUMBER    -- output, in percent @range -6.9..106.9 @common
  PARAMETER OPHILM   : NUMBER    -- high limit of the output @common
  PARAMETER OPLOLM   : NUMBER    -- low limit of the output @common
  PARAMETER SPTV     : NUMBER    -- target value of the setpoint @common
  PARAMETER RAMPTIME : NUMBER    -- time in which the setpoint ramps to its target value @common
  PARAMETER TVPROC   : $TVPROC   -- state of the ramp of the setpoint to its target value @common
  PARAMETER INITMAN  : LOGICAL   -- the point is in initialization manual @view-only @common
  PARAMETER SPHILM   : NUMBER    -- high limit of the setpoint
  PARAMETER SPLOLM   : NUMBER    -- low limit of the setpoint
  PARAMETER K        : NUMBER    -- overall gain
  PARAMETER T1       : NUMBER    -- integral time of a PID algorithm, in minutes
  PARAMETER T2       : NUMBER    -- derivative time of a PID algorithm, in minutes
  PARAMETER RATIO    : NUMBER    -- setpoint ratio
  PARAMETER BIAS     : NUMBER    -- setpoint bias
  PARAMETER CV       : NUMBER    -- value calculated by the control algorithm
  PARAMETER CVEUHI   : NUMBER    -- top of the CV range, in engineering units
  PARAMETER CVEULO   : NUMBER    -- bottom of the CV range, in engineering units
  PARAMETER INITVAL  : NUMBER    -- initialization value
  PARAMETER ADVSP    : NUMBER    -- advisory setpoint
  PARAMETER OPMCHLM  : NUMBER    -- smallest change of the output
  PARAMETER OPROCLM  : NUMBER    -- limit on the rate of change of the output
  PARAMETER OPHITP   : NUMBER    -- trip point of the output high alarm
  PARAMETER OPLOTP   : NUMBER    -- trip point of the output low alarm
  PARAMETER DEVHITP  : NUMBER    -- trip point of the high deviation alarm
  PARAMETER DEVLOTP  : NUMBER    -- trip point of the low deviation alarm
  PARAMETER ADVDEVTP : NUMBER    -- trip point of the advisory deviation alarm
  PARAMETER BSHILM   : NUMBER    -- high limit of the bias
  PARAMETER BSLOLM   : NUMBER    -- low limit of the bias
  PARAMETER RTHILM   : NUMBER    -- high limit of the ratio
  PARAMETER RTLOLM   : NUMBER    -- low limit of the ratio
  PARAMETER KEXT     : NUMBER    -- external gain factor
  PARAMETER KFF      : NUMBER    -- feedforward gain
  PARAMETER KGAP     : NUMBER    -- gain factor inside the gap
  PARAMETER KLIN     : NUMBER    -- linear gain factor
  PARAMETER KNL      : NUMBER    -- nonlinear gain factor
  PARAMETER BFF      : NUMBER    -- feedforward bias
  PARAMETER GAPHI    : NUMBER    -- upper limit of the gap
  PARAMETER GAPLO    : NUMBER    -- lower limit of the gap
  PARAMETER OPEU     : NUMBER    -- output, in engineering units @view-only OP
  PARAMETER SPP      : NUMBER    -- setpoint in percent of its range @view-only SP
  PARAMETER SPTVP    : NUMBER    -- target value of the setpoint, in percent @view-only SPTV
  PARAMETER SPEUHI   : NUMBER    -- top of the setpoint range, in engineering units @view-only
  PARAMETER SPEULO   : NUMBER    -- bottom of the setpoint range, in engineering units @view-only
  PARAMETER ADVSPP   : NUMBER    -- advisory setpoint in percent @view-only
  PARAMETER SPHIFL   : LOGICAL   -- the setpoint is at its high limit @view-only
  PARAMETER SPLOFL   : LOGICAL   -- the setpoint is at its low limit @view-only
  PARAMETER DEVHIFL  : LOGICAL   -- high deviation alarm @view-only
  PARAMETER DEVLOFL  : LOGICAL   -- low deviation alarm @view-only
  PARAMETER ADVDEVFL : LOGICAL   -- advisory deviation alarm @view-only
  PARAMETER BADCTLFL : LOGICAL   -- bad control alarm @view-only
  PARAMETER OPHAFL   : LOGICAL   -- output high alarm @view-only
  PARAMETER OPLAFL   : LOGICAL   -- output low alarm @view-only
  PARAMETER MANMODFL : LOGICAL   -- the mode is MAN @view-only MODE
  PARAMETER AUTMODFL : LOGICAL   -- the mode is AUTO @view-only MODE
  PARAMETER CASMODFL : LOGICAL   -- the mode is CAS @view-only MODE
  PARAMETER BCAMODFL : LOGICAL   -- the mode is BCAS @view-only
  PARAMETER NRMMODFL : LOGICAL   -- the mode is the normal mode @view-only
  PARAMETER PRGATRFL : LOGICAL   -- the mode attribute is PROGRAM @view-only
  PARAMETER OPRATRFL : LOGICAL   -- the mode attribute is OPERATOR @view-only
  PARAMETER NRMATRFL : LOGICAL   -- the mode attribute is the normal one @view-only
  PARAMETER OPHIFL   : LOGICAL   -- the output is at its high limit
  PARAMETER OPLOFL   : LOGICAL   -- the output is at its low limit
  PARAMETER CTRLINIT : LOGICAL   -- request to initialize the control algorithm
  PARAMETER ESWAUTO  : LOGICAL   -- external switch to automatic mode
  PARAMETER ESWCAS   : LOGICAL   -- external switch to cascade mode
  PARAMETER ESWMAN   : LOGICAL   -- external switch to manual mode
  PARAMETER ARWNET   : WINDUP    -- windup status of the input @view-only
  PARAMETER ARWOP    : WINDUP    -- windup status of the output @view-only
  PARAMETER CASREQ   : CASREQ    -- request for cascade mode
  PARAMETER SHEDMODE : MODE      -- mode to which the point sheds
  PARAMETER PTORST   : ORSTATUS  -- override status
  PARAMETER SELXINP  : XINP      -- selected input of the control algorithm
  PARAMETER INITREQ  : LOGICAL   -- request that the source of the value initialize @view-only @maybe-array
  PARAMETER DEV      : cl_type   -- deviation of the PV from the setpoint @view-only
  PARAMETER LOCALMAN : cl_type   -- the output is under local manual control @view-only
  PARAMETER STDBYMAN : cl_type   -- the output is in standby manual @view-only
  PARAMETER CTLALGID : cl_type   -- the control algorithm
  PARAMETER CTLEQN   : cl_type   -- equation of the control algorithm
  PARAMETER GAINOPT  : cl_type   -- kind of gain that the PID algorithm uses
  PARAMETER PVTRACK  : cl_type   -- whether the setpoint tracks the PV
  PARAMETER RBOPT    : cl_type   -- ratio and bias option
  PARAMETER SPOPT    : cl_type   -- setpoint option
  PARAMETER SPFORMAT : cl_type   -- decimal format in which the setpoint is shown
  PARAMETER OPALDB   : cl_type   -- deadband of the output alarms
  PARAMETER OPHIPR   : cl_type   -- priority of the output high alarm
  PARAMETER OPLOPR   : cl_type   -- priority of the output low alarm
  PARAMETER RCASOPT  : cl_type   -- remote cascade option
  PARAMETER SHEDTIME : cl_type   -- time without a store after which the mode sheds
  PARAMETER K1, K2, K3, K4 : NUMBER
  PARAMETER DELCV : cl_type  -- @view-only
  PARAMETER ASPPROC, ESWENBST, RCASSHED, SAFOPCMD, SPLOCK : cl_type
END REGCLNIM

-- A regulatory PV point, such as a totalizer or a calculator.
-- @includes $REGULATORY
PARAM_LIST REGPVNIM
  PARAMETER PV     : NUMBER   -- process variable @common
  PARAMETER PVINIT : LOGICAL  -- request to initialize PV processing
END REGPVNIM
