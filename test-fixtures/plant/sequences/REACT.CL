-- Makes one batch of resin in reactor R101.
SEQUENCE react (HPM; POINT R101)
    EXTERNAL XV101  -- solvent inlet
    EXTERNAL XV103  -- bottom outlet
    EXTERNAL XV104  -- quench water
    EXTERNAL AG101  -- agitator
    EXTERNAL LI101  -- level, %
    EXTERNAL TI101  -- batch temperature, deg C
    EXTERNAL TC102  -- jacket temperature controller
%INCLUDE_SOURCE LIMITS
%INCLUDE_SOURCE SHARED
    LOCAL solvent   : NUMBER  AT NN(1)    -- level to fill to, %
    LOCAL charge_kg : NUMBER  AT NN(2)    -- monomer for this batch
    LOCAL cook_temp : NUMBER  AT NN(3)    -- deg C
    LOCAL in_spec   : LOGICAL AT FL(1)    -- the laboratory has passed the sample
    LOCAL cook_time : TIME    AT TIME(1)
    LOCAL drain_temp = 45

PHASE charge (ALARM 40 MINS; HOLD standby; EMERGENCY quench)
  STEP fill
    SET in_spec = Off
    open XV101 (WHEN ERROR INITIATE HOLD)
    WAIT LI101.PV >= solvent
    closed XV101
    run AG101
  STEP monomer
    SET dose_target = charge_kg
    SET dose_done = Off
    SET dose_wanted = On
    WAIT dose_done (WHEN 20 MINS: INITIATE HOLD)
    SEND: "R101 charged, kg", dose_actual

PHASE cook (ALARM 6 HOURS; KEEPENB)
  STEP heat
    CALL jacket (cook_temp)
    WAIT TI101.PV >= cook_temp - 2
  STEP soak
    WAIT cook_time
  STEP sample
    SEND (WAIT): "Sample R101 and enter the result"
    IF NOT in_spec THEN (SET cook_time = 15 MINS;
&                        GOTO STEP soak)

PHASE transfer (ALARM 2 HOURS; EMERGENCY quench)
  STEP cool
    CALL jacket (jacket_min)
    WAIT TI101.PV < drain_temp
  STEP drain
    stop AG101
    open XV103 (WHEN ERROR INITIATE HOLD)
    WAIT LI101.PV < 1
    closed XV103
END react

-- Shuts the inlet and keeps the batch cool until the operator restarts it.
HOLD HANDLER standby (WHEN LI101.PV > 92)
    closed XV101
    SET dose_wanted = Off
    CALL jacket (drain_temp)
    SEND: "R101 is held at level", LI101.PV
RESTART
    IF dose_done THEN RESUME PHASE cook
    RESUME PHASE charge
END standby

-- Kills a runaway reaction. The batch is lost.
EMERGENCY HANDLER quench (WHEN TI101.PV > trip_temp)
    open XV104
    CALL jacket (jacket_min)
    SEND: "R101 was quenched at", TI101.PV
END quench

-- Takes the jacket controller from the operator and gives it a setpoint.
SUBROUTINE jacket (degrees : IN NUMBER)
    SET TC102.MODATTR = program
    SET TC102.MODE = auto
    SET TC102.SP = MIN(degrees, jacket_max)
END jacket
