-- Jacket temperature control of reactor R101. The package is attached to TC101.
PACKAGE
%INCLUDE_SET AMCL02

CUSTOM
    PARAMETER batch : recipe "Recipe of the running batch"
    PARAMETER heatgain "Jacket degrees per degree of error"
        VALUE 2.5
    PARAMETER noise "Scatter of the batch temperature"
        EU "DEG C"
        NOT BLD_VISIBLE
    PARAMETER history : NUMBER ARRAY (1..12) "Latest batch temperatures"
        NOT BLD_VISIBLE
END CUSTOM

-- Sets the jacket from the error of the batch temperature, within what the recipe and the lining allow.
BLOCK jacket (GENERIC $REG_CTL; AT Ctl_Alg)
    EXTERNAL FI104
%INCLUDE_SOURCE LIMITS
    LOCAL lead    -- how far the jacket is to be above the batch
    LOCAL margin  -- the most that the lead may be, either way

    IF BADVAL(pv) THEN (SEND: "R101 batch temperature is bad";
&                       EXIT)

    IF batch.grade = clear THEN SET margin = batch.maxdelta / 2
    ELSE IF batch.grade = tough THEN SET margin = batch.maxdelta

    SET lead = (sp - pv) * heatgain - FI104.PV / 100
    IF ABS(lead) > margin THEN CALL clamp (lead, -margin, margin)
    SET cv = MAX(jacket_min, MIN(jacket_max, pv + lead))
    IF pv > trip_temp THEN SET cv = jacket_min
END jacket

SUBROUTINE clamp (amount : IN OUT NUMBER; lowest, highest : IN NUMBER)
    SET amount = (WHEN amount < lowest: lowest;
&                 WHEN amount > highest: highest;
&                 WHEN OTHERS: amount)
END clamp

-- Keeps the latest temperatures and works out their scatter, which shows a failing sensor early.
BLOCK scatter (GENERIC $REG_CTL; AT Pst_PVAg)
    LOCAL i, outcome, mean, spread
    LOCAL reason : CLERRSTS

age: LOOP FOR i IN 1..11
        CALL Allow_Bad (history(i), history(i + 1))
    REPEAT age
    CALL Allow_Bad (history(12), pvcalc)

    CALL AMCL02$Standard_Deviation (outcome, reason, mean, spread, history, 12, 1, On)
    IF outcome = 0 THEN SET noise = spread
    ELSE IF reason <> NoError THEN SEND: "R101 temperature history cannot be read"
END scatter

END PACKAGE
