-- The digital points of a UCN controller.

-- A digital input.
-- @includes $IO_POINT
PARAM_LIST DIINNIM
  PARAMETER PV       : $OWN_INPUT  -- the state of the input, by the point's own state names @common
  PARAMETER PVFL     : LOGICAL     -- the PV as a Logical @common
  PARAMETER PVSOURCE : PVSOURCE    -- where the PV comes from @common
  PARAMETER OFFNRMFL : LOGICAL     -- off-normal alarm @view-only @common
  PARAMETER BADPVFL  : LOGICAL     -- bad PV alarm @view-only @common
  PARAMETER AV       : NUMBER      -- accumulated value @common
  PARAMETER AVTV     : NUMBER      -- target for the accumulated value
  PARAMETER RESETVAL : NUMBER      -- value taken on a reset
  PARAMETER PVRAW    : LOGICAL     -- the input before it is processed @view-only
  PARAMETER AVTVFL   : LOGICAL     -- the accumulated value has reached its target @view-only
  PARAMETER PVNORMFL : LOGICAL     -- the normal state of the PV, as a Logical
  PARAMETER CONTCUT  : LOGICAL     -- contact cutout, which suppresses the alarms of the point
  PARAMETER RESETFL  : LOGICAL     -- On resets the accumulated value
  PARAMETER COMMAND  : cl_type     -- command to the accumulator
  PARAMETER STATE1   : cl_type     -- name of state 1
  PARAMETER PVAUTO   : cl_type     -- the value that PV takes while its source is AUTO @view-only
  PARAMETER HIGHAL   : cl_type     -- the most important alarm that is present @view-only
  PARAMETER OLDAV    : cl_type     -- the accumulated value before the last reset @view-only
  PARAMETER OVERFLOW : cl_type     -- the accumulated value has overflowed @view-only
  PARAMETER ALMOPT   : cl_type     -- alarm option
  PARAMETER ALPRIOR  : cl_type     -- alarm priority
  PARAMETER BOXCLR   : cl_type     -- colors in which the states are shown
  PARAMETER COUNTDWN : cl_type     -- the accumulator counts down
  PARAMETER DEBOUNCE : cl_type     -- time for which contact bounce is ignored
  PARAMETER EVTOPT   : cl_type     -- event reporting option
  PARAMETER INPTDIR  : cl_type     -- direct or reverse input
  PARAMETER OFFNRMPR : cl_type     -- priority of the off-normal alarm
  PARAMETER STATE0   : cl_type     -- name of state 0
  PARAMETER STATETXT : cl_type     -- names of the states
  PARAMETER STATE : cl_type  -- @view-only
  PARAMETER DLYTIME, S1BOXCLR : cl_type
END DIINNIM

-- A digital output.
-- @includes $IO_POINT
PARAM_LIST DOUTNIM
  PARAMETER SO       : LOGICAL  -- the state of the output @maybe-array @common
  PARAMETER ONPULSE  : NUMBER   -- turns the output on for this many seconds @range 0..60 @common
  PARAMETER OFFPULSE : NUMBER   -- turns the output off for this many seconds @range 0..60 @common
  PARAMETER OP       : cl_type  -- output of a pulse-width modulated point, in percent @common
  PARAMETER INITREQ  : LOGICAL  -- request that the source of the value initialize @view-only @maybe-array @common
  PARAMETER STATE1   : cl_type  -- name of state 1
  PARAMETER STDBYMAN : cl_type  -- the output is in standby manual @view-only
  PARAMETER DOTYPE   : cl_type  -- kind of digital output
  PARAMETER OPTDIR   : cl_type  -- direct or reverse output
  PARAMETER STATE0   : cl_type  -- name of state 0
  PARAMETER FBCM, S1BOXCLR : cl_type
END DOUTNIM

-- The states, interlocks and alarms of a device with digital inputs and outputs.
-- @includes $MODES $CONTROLLER_POINT
PARAM_LIST $COMPOSITE
  PARAMETER OP       : $OWN_OUTPUT  -- the commanded state, by the point's own state names @common
  PARAMETER PVFL     : LOGICAL      -- whether the PV is in a given state @view-only OP @maybe-array @common
  PARAMETER CMDDISFL : LOGICAL      -- command disagree alarm @view-only @common
  PARAMETER CMDFALFL : LOGICAL      -- command fail alarm @view-only @common
  PARAMETER UNCMDFL  : LOGICAL      -- alarm for a change that was not commanded @view-only @common
  PARAMETER OFFNRMFL : LOGICAL      -- off-normal alarm @view-only @common
  PARAMETER BADPVFL  : LOGICAL      -- bad PV alarm @view-only @common
  PARAMETER OPFINAL  : $OWN_OUTPUT  -- the state that is sent to the outputs @common
  PARAMETER P0       : LOGICAL      -- permissive for state 0 @common
  PARAMETER P1       : LOGICAL      -- permissive for state 1 @common
  PARAMETER I0       : LOGICAL      -- override interlock that forces state 0 @common
  PARAMETER I1       : LOGICAL      -- override interlock that forces state 1 @common
  PARAMETER SI0      : LOGICAL      -- safety interlock that forces state 0 @common
  PARAMETER BYPASS   : LOGICAL      -- the permissives and override interlocks are bypassed @common
  PARAMETER P2       : cl_type      -- permissive for state 2
  PARAMETER I2       : cl_type      -- override interlock that forces state 2
  PARAMETER OPCMD    : $OWN_OUTPUT  -- command to the output
  PARAMETER PVSOURCE : PVSOURCE     -- where the PV comes from
  PARAMETER NMODE    : MODE         -- normal mode @view-only
  PARAMETER MOVPVFL  : LOGICAL      -- the PV is in the moving state @view-only
  PARAMETER CNFERRFL : LOGICAL      -- configuration error @view-only
  PARAMETER INITMAN  : LOGICAL      -- the point is in initialization manual @view-only
  PARAMETER NRMATRFL : LOGICAL      -- the mode attribute is the normal one @view-only
  PARAMETER OPRATRFL : LOGICAL      -- the mode attribute is OPERATOR @view-only
  PARAMETER PRGATRFL : LOGICAL      -- the mode attribute is PROGRAM @view-only
  PARAMETER OVRDI0FL : LOGICAL      -- alarm of the override interlock I0 @view-only
  PARAMETER OVRDI1FL : LOGICAL      -- alarm of the override interlock I1
  PARAMETER OVRDI2FL : LOGICAL      -- alarm of the override interlock I2
  PARAMETER OVRDSIFL : LOGICAL      -- alarm of the safety interlock
  PARAMETER INITREQ  : LOGICAL      -- request that the source of the value initialize @view-only @maybe-array
  PARAMETER CONTCUT  : LOGICAL      -- contact cutout, which suppresses the alarms of the point
  PARAMETER PVNORMFL : LOGICAL      -- the normal state of the PV, as a Logical
  PARAMETER D1       : cl_type      -- first digital input @view-only
  PARAMETER D2       : cl_type      -- second digital input
  PARAMETER STATE1   : cl_type      -- name of state 1
  PARAMETER STATE2   : cl_type      -- name of state 2
  PARAMETER HIGHAL   : cl_type      -- the most important alarm that is present @view-only
  PARAMETER HIGHALPR : cl_type      -- priority of the most important alarm @view-only
  PARAMETER MODEAPPL : cl_type      -- which modes apply to the point @view-only
  PARAMETER PVAUTO   : cl_type      -- the value that PV takes while its source is AUTO @view-only
  PARAMETER ALMOPT   : cl_type      -- alarm option
  PARAMETER ALPRIOR  : cl_type      -- alarm priority
  PARAMETER BADPVTXT : cl_type      -- text shown for a bad PV
  PARAMETER BOXCLR   : cl_type      -- colors in which the states are shown
  PARAMETER CMDDISPR : cl_type      -- priority of the command disagree alarm
  PARAMETER CMDFALTM : cl_type      -- time allowed before the command fail alarm
  PARAMETER DODSTN   : cl_type      -- destination of each digital output
  PARAMETER EVTOPT   : cl_type      -- event reporting option
  PARAMETER FBTIME   : cl_type      -- time allowed for the feedback to follow a command
  PARAMETER STATE0   : cl_type      -- name of state 0
  PARAMETER MOMSTATE : cl_type      -- which states are momentary
  PARAMETER MOVPVTXT : cl_type      -- text shown for a moving PV
  PARAMETER NODINPTS : cl_type      -- number of digital inputs
  PARAMETER NODOPTS  : cl_type      -- number of digital outputs
  PARAMETER NOSTATES : cl_type      -- number of states
  PARAMETER OFFNRMPR : cl_type      -- priority of the off-normal alarm
  PARAMETER PULSEWTH : cl_type      -- width of the output pulse
  PARAMETER STATETXT : cl_type      -- names of the states
  PARAMETER RESETFL : LOGICAL
  PARAMETER PVSTATES, SO : cl_type  -- @view-only
  PARAMETER D1_0, D1_1, D2D1_00, D2D1_01, D2D1_10, D2D1_11, I0CONF, I1CONF, I2CONF, I0DESC, I1DESC, I2DESC : cl_type
  PARAMETER MAXTIM0H, MAXTIM1H, MAXTIM2H, MAXTRAN0, MAXTRAN1, MAXTRAN2, NI0, NI1, NI2, NOTRANS0, NOTRANS1 : cl_type
  PARAMETER NOTRANS2, STATTIM0, STATTIM1, STATTIM2, TRANTIM0, TRANTIM1, TRANTIM2, ST0_OP1, ST1_OP1, ST2_OP1 : cl_type
  PARAMETER ST0_OP2, ST1_OP2, ST2_OP2, ST0_OP3, ST1_OP3, ST2_OP3, LOGICSRC, MAINDAT, MAINTDAT, MAINTOPT : cl_type
  PARAMETER NONECONF, NOSIOVRD, NSI0, OPSTTEXT, OROPT, OVRDALOP, OVRDALPR, OVRDCONF, OVRDDESC, PAUSETIM : cl_type
  PARAMETER PVTXTOPT, S1BOXCLR, S2BOXCLR, SEALOPT, SI0ALOPT, SI0ALPR, SI0CONF, SOCMD, STCHGOPT, USERID : cl_type
END $COMPOSITE

-- A digital composite point.
-- @includes $COMPOSITE
PARAM_LIST DICMPNIM
  PARAMETER PV : $OWN_INPUT  -- the state that the inputs report, by the point's own state names @common
END DICMPNIM

-- A device control point: a digital composite with logic and a secondary variable of its own.
-- @includes $COMPOSITE
PARAM_LIST DEVCTL
  PARAMETER PV       : $OWN_INPUT  -- the state that the inputs report, by the point's own state names @common
  PARAMETER NN       : NUMBER      -- numeric variables @array
  PARAMETER FL       : LOGICAL     -- flags @array
  PARAMETER SECVAR   : cl_type     -- the secondary variable, such as a motor current
  PARAMETER SVHIFL   : LOGICAL     -- high alarm of the secondary variable
  PARAMETER SVHHFL   : LOGICAL     -- high-high alarm of the secondary variable
  PARAMETER BADSVFL  : LOGICAL     -- alarm for a bad secondary variable
  PARAMETER SVHITP   : NUMBER      -- trip point of the high alarm of the secondary variable
  PARAMETER SVHHTP   : NUMBER      -- trip point of the high-high alarm of the secondary variable
  PARAMETER L        : cl_type     -- the logic inputs
  PARAMETER LIBADOPT : cl_type     -- how a bad logic input is treated
  PARAMETER LISRC    : cl_type     -- source of each logic input
  PARAMETER LMSRC    : cl_type     -- source of the local manual signal
  PARAMETER LODSTN   : cl_type     -- destination of each logic output
  PARAMETER NOLINPTS : cl_type     -- number of logic inputs
  PARAMETER NOLOPTS  : cl_type     -- number of logic outputs
  PARAMETER SVDESC   : cl_type     -- description of the secondary variable
  PARAMETER SVEUHI   : cl_type     -- top of the range of the secondary variable
  PARAMETER SVEULO   : cl_type     -- bottom of the range of the secondary variable
  PARAMETER SVP      : cl_type     -- secondary variable in percent of its range
  PARAMETER SVSRC    : cl_type     -- source of the secondary variable
  PARAMETER SVTV     : cl_type     -- target value of the secondary variable
  PARAMETER ACCELTIM, BADSVPR, D3, D4, D5, DB_VALID, DEADBAND, DEADTIME, HISVPEAK, LIDESC, LMREV, MASKTIM : cl_type
  PARAMETER NNINSET, NOPGATE, NOSGATE, OVRCTIM, PGPLSWTH, PIALGID, PIDEADBD, PINN, PISO, SGALGID, SGDSTN : cl_type
  PARAMETER SGPLSWTH, SGSO, SIALGID, SIDLYTIM, SIDSTN, SISO, SVALDB, SVALDBEU, SVEUDESC, SVHHPR, SVHHTPP : cl_type
  PARAMETER SVHIPR, SVHITPP, SVPEAK, SVTVP : cl_type
END DEVCTL
