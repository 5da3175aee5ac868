-- The standard parameter list for regulatory points of the Application Module.

-- The parameters of an AM regulatory point.
--
-- A given point has only those that its algorithms and options call for.
-- @partial
PARAM_LIST $REG_CTL
  PARAMETER PV       : NUMBER                 -- process variable @common
  PARAMETER SP       : NUMBER                 -- setpoint @common
  PARAMETER OP       : NUMBER                 -- output, in percent @common
  PARAMETER MODE     : MODE                   -- control mode @common
  PARAMETER MODATTR  : MODATTR                -- whether the operator or programs may change the point @common
  PARAMETER PTEXECST : PTEXECST               -- whether the point is being processed @common
  PARAMETER PVCALC   : NUMBER                 -- result of the PV algorithm; a block at PV_Alg stores here @common
  PARAMETER PVAUTOST : PVVALST                -- quality of PVAUTO; store here to change PVSTS @common
  PARAMETER PVSTS    : PVVALST                -- quality of the PV; read-only, so store to PVAUTOST @view-only @common
  PARAMETER CV       : NUMBER                 -- value calculated by the control algorithm @common
  PARAMETER PVEUHI   : NUMBER                 -- top of the PV range, in engineering units @common
  PARAMETER PVEULO   : NUMBER                 -- bottom of the PV range, in engineering units @common
  PARAMETER SPHILM   : NUMBER                 -- high limit of the setpoint @common
  PARAMETER SPLOLM   : NUMBER                 -- low limit of the setpoint @common
  PARAMETER OPHILM   : NUMBER                 -- high limit of the output @common
  PARAMETER OPLOLM   : NUMBER                 -- low limit of the output @common
  PARAMETER INITMAN  : LOGICAL                -- the point is in initialization manual @common
  PARAMETER CTRLINIT : LOGICAL                -- request to initialize the control algorithm @common
  PARAMETER PATHIND  : PATHIND                -- path on which the control algorithm is being run @common
  PARAMETER PPS      : LOGICAL  -- process special: On has the point processed outside its schedule @common
  PARAMETER BADPVFL  : LOGICAL                -- bad PV alarm @common @view-only
  PARAMETER ADVSP    : NUMBER                 -- advisory setpoint
  PARAMETER ADVSPP   : NUMBER                 -- advisory setpoint in percent
  PARAMETER ARWDI    : POLARITY
  PARAMETER ARWNET   : WINDUP                 -- windup status of the input
  PARAMETER ARWOP    : WINDUP                 -- windup status of the output
  PARAMETER AV       : NUMBER                 -- accumulated value
  PARAMETER AVCOUNTS : NUMBER
  PARAMETER AVDEV1FL : LOGICAL                -- the accumulated value has passed its first deviation trip point
  PARAMETER AVDEV2FL : LOGICAL                -- the accumulated value has passed its second deviation trip point
  PARAMETER AVP      : NUMBER
  PARAMETER AVTV     : NUMBER                 -- target for the accumulated value
  PARAMETER AVTVFL   : LOGICAL                -- the accumulated value has reached its target
  PARAMETER B        : NUMBER                 -- bias of the algorithm
  PARAMETER B1       : NUMBER
  PARAMETER B2       : NUMBER
  PARAMETER B3       : NUMBER
  PARAMETER B4       : NUMBER
  PARAMETER BADCTFL  : LOGICAL                -- bad control alarm; another spelling of BADCTLFL
  PARAMETER BADCTLFL : LOGICAL                -- bad control alarm @view-only
  PARAMETER BFF      : NUMBER                 -- feedforward bias
  PARAMETER BIAS     : NUMBER                 -- setpoint bias
  PARAMETER BYPASS   : LOGICAL
  PARAMETER CASREQ   : CASREQ                 -- request for cascade mode
  PARAMETER CIACCSTS : PASTATUS               -- access status of a control input @maybe-array
  PARAMETER CIACTSTS : IOACTSTS               -- whether a control input is active @maybe-array
  PARAMETER CLBLKERR : CLERRSTS               -- error status of each CL block, by its slot number @array
  PARAMETER COACCSTS : PASTATUS               -- access status of a control output @maybe-array
  PARAMETER COACTSTS : IOACTSTS ARRAY (1..8)  -- whether each control output is active
  PARAMETER COMMAND  : COMMAND
  PARAMETER CONTCUT  : LOGICAL                -- contact cutout, which suppresses the alarms of the point
  PARAMETER CVEUHI   : NUMBER                 -- top of the CV range, in engineering units
  PARAMETER CVEULO   : NUMBER                 -- bottom of the CV range, in engineering units
  PARAMETER CVTYPE   : CVTYPE
  PARAMETER DEVHIFL  : LOGICAL                -- high deviation alarm @view-only
  PARAMETER DEVLOFL  : LOGICAL                -- low deviation alarm @view-only
  PARAMETER ESWAUTO  : LOGICAL                -- external switch to automatic mode
  PARAMETER ESWCAS   : LOGICAL                -- external switch to cascade mode
  PARAMETER ESWMAN   : LOGICAL                -- external switch to manual mode
  PARAMETER FSELIN   : PINP
  PARAMETER GAPHI    : NUMBER                 -- upper limit of the gap
  PARAMETER GAPLO    : NUMBER                 -- lower limit of the gap
  PARAMETER GIACCSTS : PASTATUS               -- access status of a general input @maybe-array
  PARAMETER GIACTSTS : IOACTSTS               -- whether a general input is active @maybe-array
  PARAMETER GOACCSTS : PASTATUS               -- access status of a general output @maybe-array
  PARAMETER GOACTSTS : IOACTSTS               -- whether a general output is active @maybe-array
  PARAMETER HOLDCMD  : LOGICAL
  PARAMETER INITREQ  : LOGICAL ARRAY (1..4)   -- initialization requests
  PARAMETER INITTYPE : INITTYPE               -- kind of initialization
  PARAMETER INITVAL  : NUMBER                 -- initialization value
  PARAMETER K        : NUMBER                 -- overall gain
  PARAMETER K1       : NUMBER
  PARAMETER K2       : NUMBER
  PARAMETER K3       : NUMBER
  PARAMETER K4       : NUMBER
  PARAMETER KEXT     : NUMBER                 -- external gain factor
  PARAMETER KFF      : NUMBER                 -- feedforward gain
  PARAMETER KGAP     : NUMBER                 -- gain factor inside the gap
  PARAMETER KLIN     : NUMBER                 -- linear gain factor
  PARAMETER KNL      : NUMBER                 -- nonlinear gain factor
  PARAMETER LASTPV   : NUMBER                 -- last good PV
  PARAMETER 'NAME    : STRING                 -- tag name of the point
  PARAMETER NMODE    : MODE                   -- normal mode
  PARAMETER OFFNDIAK : LOGICAL
  PARAMETER OFFNDIRQ : LOGICAL
  PARAMETER OPEU     : NUMBER                 -- output, in engineering units
  PARAMETER OPHIFL   : LOGICAL                -- the output is at its high limit
  PARAMETER OPLOFL   : LOGICAL                -- the output is at its low limit
  PARAMETER OPMCHLM  : NUMBER                 -- smallest change of the output
  PARAMETER OPROCLM  : NUMBER                 -- limit on the rate of change of the output
  PARAMETER ORFBSEC  : NUMBER
  PARAMETER PIACCSTS : PASTATUS               -- access status of a PV input @maybe-array
  PARAMETER PIACTSTS : IOACTSTS               -- whether a PV input is active @maybe-array
  PARAMETER PPSREQ   : PPSTYPE                -- request for special processing
  PARAMETER PTDESC   : STRING                 -- description of the point
  PARAMETER PTINAL   : LOGICAL                -- the point is in alarm @view-only
  PARAMETER PTORST   : ORSTATUS               -- override status
  PARAMETER PVAUTO   : NUMBER                 -- the value that PV takes while its source is AUTO
  PARAMETER PVCOUNTS : NUMBER
  PARAMETER PVEXEUHI : NUMBER                 -- top of the extended PV range
  PARAMETER PVEXEULO : NUMBER                 -- bottom of the extended PV range
  PARAMETER PVEXHIFL : LOGICAL                -- the PV is beyond the top of its extended range @view-only
  PARAMETER PVEXLOFL : LOGICAL                -- the PV is beyond the bottom of its extended range @view-only
  PARAMETER PVHHFL   : LOGICAL                -- PV high-high alarm @view-only
  PARAMETER PVHIFL   : LOGICAL                -- PV high alarm @view-only
  PARAMETER PVINIT   : LOGICAL                -- request to initialize PV processing
  PARAMETER PVLLFL   : LOGICAL                -- PV low-low alarm @view-only
  PARAMETER PVLOFL   : LOGICAL                -- PV low alarm @view-only
  PARAMETER PVP      : NUMBER                 -- PV in percent of its range
  PARAMETER PVROCNFL : LOGICAL                -- alarm for a PV that falls too fast @view-only
  PARAMETER PVROCPFL : LOGICAL                -- alarm for a PV that rises too fast @view-only
  PARAMETER PVSGCHFL : LOGICAL                -- alarm for a significant change of the PV
  PARAMETER PVSOURCE : PVSOURCE               -- where the PV comes from
  PARAMETER PVTV     : NUMBER                 -- target value of the PV
  PARAMETER PVTVP    : NUMBER                 -- target value of the PV, in percent
  PARAMETER RATIO    : NUMBER                 -- setpoint ratio
  PARAMETER RESETCMD : RESET                  -- reset command
  PARAMETER RESETVAL : NUMBER                 -- value taken on a reset
  PARAMETER 'RESTART : 'RESTART
  PARAMETER S1       : LOGICAL
  PARAMETER S2       : LOGICAL
  PARAMETER S3       : LOGICAL
  PARAMETER S4       : LOGICAL
  PARAMETER SECARW   : WINDUP ARRAY (1..8)    -- windup status of each secondary
  PARAMETER SELINP   : PINP                   -- selected input of the PV algorithm
  PARAMETER SELXINP  : XINP                   -- selected input of the control algorithm
  PARAMETER SHEDMODE : MODE                   -- mode to which the point sheds
  PARAMETER SPEUHI   : NUMBER                 -- top of the setpoint range, in engineering units
  PARAMETER SPEULO   : NUMBER                 -- bottom of the setpoint range, in engineering units
  PARAMETER SPEXEUHI : NUMBER                 -- top of the extended setpoint range
  PARAMETER SPEXEULO : NUMBER                 -- bottom of the extended setpoint range
  PARAMETER SPEXUHI  : NUMBER                 -- top of the extended setpoint range; another spelling of SPEXEUHI
  PARAMETER SPHIFL   : LOGICAL                -- the setpoint is at its high limit
  PARAMETER SPLOFL   : LOGICAL                -- the setpoint is at its low limit
  PARAMETER SPP      : NUMBER                 -- setpoint in percent of its range
  PARAMETER SPSTS    : PVVALST                -- quality of the setpoint
  PARAMETER SPTV     : NUMBER                 -- target value of the setpoint
  PARAMETER SPTVP    : NUMBER                 -- target value of the setpoint, in percent
  PARAMETER STATE    : STATE
  PARAMETER STRTSTOP : STRTSTOP
  PARAMETER T1       : NUMBER                 -- integral time of a PID algorithm, in minutes
  PARAMETER T2       : NUMBER                 -- derivative time of a PID algorithm, in minutes
  PARAMETER T3       : NUMBER
  PARAMETER TIMELEFT : NUMBER
  PARAMETER TS       : NUMBER
END $REG_CTL
