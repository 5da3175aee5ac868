-- The design limits of reactor R101, for blocks and sequences alike.
    LOCAL jacket_min = 12   -- deg C, the chilled water supply
    LOCAL jacket_max = 140  -- deg C, the rating of the glass lining
    LOCAL trip_temp  = 118  -- deg C, above which the reaction runs away
