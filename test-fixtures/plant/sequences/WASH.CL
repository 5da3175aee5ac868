-- Rinses reactor R101 with solvent between two grades.
SEQUENCE wash (HPM; POINT R101)
    EXTERNAL XV101, XV103, AG101, LI101
    LOCAL rinses  : NUMBER     AT NN(10)  -- how many are still to do
    LOCAL vigour  : soft/hard  AT FL(2)   -- a hard wash stirs for longer
    LOCAL started : TIME       AT TIME(2)

PHASE prepare (HOLD shut_in)
  STEP check
    SET started = DATE_TIME
    IF LI101.PV > 1 THEN (SEND: "R101 is not empty";
&                         EXIT)

PHASE rinse (ALARM 90 MINS; KEEPENB)
  STEP fill
    open XV101 (WHEN ERROR INITIATE HOLD)
    WAIT LI101.PV > 30
    closed XV101
  STEP stir
    run AG101
    IF vigour = hard THEN WAIT 20 MINS
    ELSE WAIT 5 MINS
    stop AG101
  STEP drain
    open XV103
    WAIT LI101.PV < 1 (WHEN 10 MINS: INITIATE HOLD)
    closed XV103
    SET rinses = rinses - 1
    IF rinses > 0 THEN GOTO STEP fill
    SEND LOG_ONLY: "R101 washed in", DATE_TIME - started
END wash

HOLD HANDLER shut_in (WHEN LI101.PV > 60)
    closed XV101, XV103
RESTART
    RESUME PHASE rinse
END shut_in
