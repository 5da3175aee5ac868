-- The grades of resin, and what a recipe point holds for one of them.
PACKAGE

ENUMERATION grades = clear/tough/flexible

PARAM_LIST recipe
    PARAMETER grade    : grades  -- the product that this recipe makes
    PARAMETER monomer  : NUMBER  -- charge for one batch, kg
    PARAMETER cooktemp : NUMBER  -- reaction temperature, deg C
    PARAMETER maxdelta : NUMBER  -- widest safe gap between jacket and batch, deg C
END recipe

END PACKAGE
