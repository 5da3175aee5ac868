-- Fills the tank, then drains it.
SEQUENCE fill (HPM; POINT TANK1)
EXTERNAL XV101, LT101
%INCLUDE_SOURCE SHARED

PHASE charge
  STEP begin
    SET XV101.OP = OPEN
    SET batches = batches + 1
    WAIT LT101.PV > 80

PHASE drain
  STEP finish
    SET XV101.OP = CLOSED
    SEND: "Batches", ABS (batches)
END fill
