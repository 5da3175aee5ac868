-- The box storage through which R101 and W101 talk to each other.
    EXTERNAL !BOX
    LOCAL dose_wanted : LOGICAL AT !BOX.FL(21)  -- R101 asks for a charge
    LOCAL dose_done   : LOGICAL AT !BOX.FL(22)  -- W101 has delivered it
    LOCAL dose_target : NUMBER  AT !BOX.NN(11)  -- kg asked for
    LOCAL dose_actual : NUMBER  AT !BOX.NN(12)  -- kg delivered
