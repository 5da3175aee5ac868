 CL V41.00   FILL                          06/14/21 09:30   Page    1
 File  Line   Loc  Text

          1        -- Fills the tank, then drains it.
          2        SEQUENCE fill (HPM; POINT TANK1)
          3        EXTERNAL XV101, LT101
          4        %INCLUDE_SOURCE SHARED
    1     5        -- What the tank's sequences share.
    1     6        LOCAL batches AT NN(12)  -- batches since the last cleaning
          7
          8        PHASE charge
          9          STEP begin
         10     1      SET XV101.OP = OPEN
         11     2      SET batches = batches + 1
         12     3      WAIT LT101.PV > 75
         13
         14        PHASE drain
         15          STEP finish
         16     1      SET XV101.OP = CLOSED
         17     2      SEND: "Batches", ABS (batches)
         18        END fill

 ***** No errors detected
