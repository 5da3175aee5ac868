-- The points of the Application Module.
--
-- Little is known of them beyond $REG_CTL, and any of them may have custom parameters too.

-- An AM point to which CL blocks and custom data can be attached.
PARAM_LIST $CL_HOST
  PARAMETER PPS      : LOGICAL   -- process special: On has the point processed outside its schedule @common
  PARAMETER CLBLKERR : CLERRSTS  -- error status of each CL block, by its slot number @array
  PARAMETER PPSREQ   : PPSTYPE   -- request for special processing
  PARAMETER CLSLOTS  : cl_type   -- number of slots for CL blocks
  PARAMETER BLKNAME  : cl_type   -- name of each linked CL block
  PARAMETER PKGNAME  : cl_type   -- name of each package whose custom data the point has
  PARAMETER PERIOD   : cl_type   -- how often the point is processed
END $CL_HOST

-- An AM regulatory point.
-- @includes $REG_CTL $CL_HOST $EVERY_POINT
PARAM_LIST REGAM
  PARAMETER PVHITP   : NUMBER   -- trip point of the PV high alarm @common
  PARAMETER PVLOTP   : NUMBER   -- trip point of the PV low alarm @common
  PARAMETER PVHHTP   : NUMBER   -- trip point of the PV high-high alarm
  PARAMETER PVLLTP   : NUMBER   -- trip point of the PV low-low alarm
  PARAMETER PVROCPTP : NUMBER   -- trip point of the alarm for a PV that rises too fast
  PARAMETER PVROCNTP : NUMBER   -- trip point of the alarm for a PV that falls too fast
  PARAMETER DEVHITP  : NUMBER   -- trip point of the high deviation alarm
  PARAMETER DEVLOTP  : NUMBER   -- trip point of the low deviation alarm
  PARAMETER NMODATTR : MODATTR  -- normal mode attribute
  PARAMETER GISRC    : cl_type  -- source of each general input
  PARAMETER GIDSTN   : cl_type  -- destination of each general input
END REGAM

-- An AM custom point, which holds custom data and runs CL blocks.
-- @includes $CL_HOST $EVERY_POINT
PARAM_LIST CUSTOMAM
  PARAMETER CLBLKERR : CLERRSTS  -- error status of each CL block, by its slot number @array @common
END CUSTOMAM

-- An AM flag point.
-- @includes $EVERY_POINT
PARAM_LIST FLAGAM
  PARAMETER PV   : $OWN_INPUT  -- the state of the flag, by the point's own state names @common
  PARAMETER PVFL : LOGICAL     -- the PV as a Logical @common
END FLAGAM
