-- Weighs out monomer in tank W101 and drops it into R101, whenever the reactor asks.
SEQUENCE dose (HPM; POINT W101)
    EXTERNAL XV111  -- monomer inlet
    EXTERNAL XV112  -- outlet to R101
    EXTERNAL P111   -- monomer pump
    EXTERNAL WI111  -- weight, kg
%INCLUDE_SOURCE SHARED
    LOCAL tare     : NUMBER              AT NN(1)  -- kg in the tank before filling
    LOCAL readings : NUMBER ARRAY (1..4) AT NN(2)  -- weights taken once the tank is still
    LOCAL i        : NUMBER              AT NN(8)
    LOCAL totals   : NUMBER ARRAY (1..2) AT NN(5)  -- kg and doses since the last stock check
    LOCAL in_flight = 4  -- kg that still arrive after the inlet has shut

PHASE idle (SHUTDOWN isolate)
  STEP ready
    WAIT dose_wanted
    SET tare = WI111.PV

PHASE weigh (ALARM 15 MINS; KEEPENB)
  STEP fill
    open XV111 (WHEN ERROR INITIATE SHUTDOWN)
    run P111
    WAIT WI111.PV - tare >= dose_target - in_flight
    stop P111
    closed XV111
  STEP settle
look: LOOP FOR i IN 1..4
        WAIT 5 SECS
        SET readings(i) = WI111.PV
    REPEAT look
    SET dose_actual = AVG(readings(1), readings(2), readings(3), readings(4)) - tare
    IF dose_actual < dose_target - 2 * in_flight THEN GOTO STEP fill

PHASE deliver (ALARM 5 MINS; KEEPENB)
  STEP drop
    open XV112
    WAIT WI111.PV < tare + 1 (WHEN 4 MINS: INITIATE SHUTDOWN)
    closed XV112
  STEP report
    SET totals(1) = totals(1) + dose_actual
    SET totals(2) = totals(2) + 1
    SET dose_wanted = Off
    SET dose_done = On
    GOTO PHASE idle
END dose

-- Stops the monomer and shuts the tank in.
SHUTDOWN HANDLER isolate (WHEN WI111.PV > 950)
    stop P111
    closed XV111, XV112
    SEND: "W101 is shut down at kg", WI111.PV
RESTART
    IF WI111.PV > tare + 1 THEN RESUME PHASE weigh
    RESUME PHASE idle
END isolate
