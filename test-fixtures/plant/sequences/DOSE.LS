 CL V41.00   DOSE                          06/14/21 09:30   Page    1
 File  Line   Loc  Text

          1        -- Weighs out monomer in tank W101 and drops it into R101, whenever the reactor asks.
          2        SEQUENCE dose (HPM; POINT W101)
          3            EXTERNAL XV111  -- monomer inlet
          4            EXTERNAL XV112  -- outlet to R101
          5            EXTERNAL P111   -- monomer pump
          6            EXTERNAL WI111  -- weight, kg
          7        %INCLUDE_SOURCE SHARED
    1     8        -- The box storage through which R101 and W101 talk to each other.
    1     9            EXTERNAL !BOX
    1    10            LOCAL dose_wanted : LOGICAL AT !BOX.FL(21)  -- R101 asks for a charge
    1    11            LOCAL dose_done   : LOGICAL AT !BOX.FL(22)  -- W101 has delivered it
    1    12            LOCAL dose_target : NUMBER  AT !BOX.NN(11)  -- kg asked for
    1    13            LOCAL dose_actual : NUMBER  AT !BOX.NN(12)  -- kg delivered
         14            LOCAL tare     : NUMBER              AT NN(1)  -- kg in the tank before filling
         15            LOCAL readings : NUMBER ARRAY (1..4) AT NN(2)  -- weights taken once the tank is still
         16            LOCAL i        : NUMBER              AT NN(8)
         17            LOCAL totals   : NUMBER ARRAY (1..2) AT NN(5)  -- kg and doses since the last stock check
                             ^
  **WARNING **  NN(5) is mapped twice
         18            LOCAL in_flight = 4  -- kg that still arrive after the inlet has shut
         19
         20        PHASE idle (SHUTDOWN isolate)
                   ^
  **NOTE    **  Only the handlers named here stay enabled
         21          STEP ready
         22     1      WAIT dose_wanted
         23     2      SET tare = WI111.PV
         24
         25        PHASE weigh (ALARM 15 MINS; KEEPENB)
         26          STEP fill
         27     1      open XV111 (WHEN ERROR INITIATE SHUTDOWN)
         28     2      run P111
         29     3      WAIT WI111.PV - tare >= dose_target - in_flight
         30     4      stop P111
         31     5      closed XV111
         32          STEP settle
         33     1  look: LOOP FOR i IN 1..4
         34     2          WAIT 5 SECS
         35     3          SET readings(i) = WI111.PV
         36     4      REPEAT look
         37     5      SET dose_actual = AVG(readings(1), readings(2), readings(3), readings(4)) - tare
         38     6      IF dose_actual < dose_target - 2 * in_flight THEN GOTO STEP fill
         39
         40        PHASE deliver (ALARM 5 MINS; KEEPENB)
         41          STEP drop
         42     1      open XV112
         43     2      WAIT WI111.PV < tare + 1 (WHEN 4 MINS: INITIATE SHUTDOWN)
         44     3      closed XV112
         45          STEP report
         46     1      SET totals(1) = totals(1) + dose_actual
         47     2      SET totals(2) = totals(2) + 1
         48     3      SET dose_wanted = Off
         49     4      SET dose_done = On
         50     5      GOTO PHASE idle
         51        END dose
         52
         53        -- Stops the monomer and shuts the tank in.
         54        SHUTDOWN HANDLER isolate (WHEN WI111.PV > 950)
         55     1      stop P111
         56     2      closed XV111, XV112
         57     3      SEND: "W101 is shut down at kg", WI111.PV
         58        RESTART
         59     1      IF WI111.PV > tare + 1 THEN RESUME PHASE weigh
         60     2      RESUME PHASE idle
         61        END isolate

 ***** No errors detected
