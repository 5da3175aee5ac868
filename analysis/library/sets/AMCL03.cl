-- Continuous history: snapshots and averages from the History Module.
--
-- All routines are for background blocks only. An argument of the wrong kind aborts the block with ProgErr. The AM must
-- also load the set CONV.

-- Reports how often snapshots of a parameter are collected.
--
-- Ret_Status:
--   0: success
--   1: an argument is faulty
--   4: the request could not be completed
--   5: an indeterminate error
--   6: some other error
--   7: a data access error
--   8: a memory error
--   9: a string could not be converted
--   1000 and up: internal error, to be reported to Honeywell
-- @background
-- @section AM D.4.2
SUBROUTINE AMCL03$Get_Collection_Rate (
&   Ret_Status       : OUT NUMBER;    -- one of the codes above
&   CL_Error_Status  : OUT CLERRSTS;  -- the CL error, if any
&   Sample_Rate      : OUT NUMBER;    -- seconds between samples: 5, 10, 20 or 60
&   Historized_Param : IN cl_type)    -- the parameter, or a string such as "point.parameter"

-- Fetches the snapshots of a parameter between two dates, with their times.
--
-- A search that starts at the newer end returns the newest value first, and is at least twice as fast. A status above 1
-- comes with a bad value. Asking for a faster rate than was collected yields missing records.
--
-- Ret_Status:
--   0: success
--   1: an argument is faulty
--   2: done, but some items have errors
--   3: refused because the system is busy
--   4: the request could not be completed
--   5: an indeterminate error
--   6: some other error
--   7: a data access error
--   8: a memory error
--   9: a string could not be converted
--   1000 and up: internal error, to be reported to Honeywell
--
-- Status_Table:
--   0: an analog value
--   1: a digital value
--   7: the clock was changed
--   8: the record is missing
-- @background
-- @section AM D.4.3
SUBROUTINE AMCL03$Abs_History (
&   Ret_Status       : OUT NUMBER;     -- one of the codes above
&   CL_Error_Status  : OUT CLERRSTS;   -- the CL error, if any
&   Time_Stamp_Array : OUT cl_type;    -- receives the time of each value @takes time array
&   Status_Table     : OUT cl_type;    -- receives the status of each value @takes number array
&   Values           : OUT cl_type;    -- receives the values @takes number array
&   Num_of_Values    : IN OUT NUMBER;  -- how many are wanted, 1 to 262; returns how many came
&   Sample_Rate      : IN NUMBER;      -- seconds between samples @one-of 5 10 20 60
&   Scope_of_Search  : IN NUMBER;      -- 1 for the last 8 hours only, 0 for prearchived data too
&   Begin_Date_Time  : IN TIME;        -- where the search starts
&   End_Date_Time    : IN TIME;        -- where it ends
&   Historized_Param : IN cl_type)     -- the parameter, or a string such as "point.parameter"

-- Fetches the snapshots of a parameter between two offsets back from now, without their times.
--
-- A search that starts at the newer end returns the newest value first, and is at least twice as fast. A status above 1
-- comes with a bad value. Asking for a faster rate than was collected yields missing records.
--
-- The first element is always a marker of status 4 or 5, not a sample. The sample at offset 0 is usually still missing.
--
-- Ret_Status:
--   0: success
--   1: an argument is faulty
--   2: done, but some items have errors
--   3: refused because the system is busy
--   4: the request could not be completed
--   5: an indeterminate error
--   6: some other error
--   7: a data access error
--   8: a memory error
--   9: a string could not be converted
--   1000 and up: internal error, to be reported to Honeywell
--
-- Status_Table:
--   0: an analog value
--   1: a digital value
--   4: the on-line data starts here
--   5: the prearchived data starts here
--   7: the clock was changed
--   8: the record is missing
-- @background
-- @section AM D.4.4
SUBROUTINE AMCL03$Rel_History (
&   Ret_Status       : OUT NUMBER;     -- one of the codes above
&   CL_Error_Status  : OUT CLERRSTS;   -- the CL error, if any
&   Status_Table     : OUT cl_type;    -- receives the status of each value @takes number array
&   Values           : OUT cl_type;    -- receives the values @takes number array
&   Num_of_Values    : IN OUT NUMBER;  -- how many are wanted, 1 to 480; returns how many came
&   Sample_Rate      : IN NUMBER;      -- seconds between samples @one-of 5 10 20 60
&   Scope_of_Search  : IN NUMBER;      -- 1 for the last 8 hours only, 0 for prearchived data too
&   Begin_Offset     : IN NUMBER;      -- samples back to where the search starts @range 0..200000
&   End_Offset       : IN NUMBER;      -- samples back to where it ends @range 0..200000
&   Historized_Param : IN cl_type)     -- the parameter, or a string such as "point.parameter"

-- Fetches the averages of a parameter between two dates, with their times and extremes.
--
-- A search that starts at the newer end returns the newest value first, and is at least twice as fast. A status above 1
-- comes with a bad value. Among averages, only user averages are prearchived.
--
-- Ret_Status:
--   0: success
--   1: an argument is faulty
--   2: done, but some items have errors
--   3: refused because the system is busy
--   4: the request could not be completed
--   5: an indeterminate error
--   6: some other error
--   7: a data access error
--   8: a memory error
--   9: a string could not be converted
--   1000 and up: internal error, to be reported to Honeywell
--
-- Status_Table:
--   0: an analog value
--   6: some samples of the period were missing
--   7: the clock was changed
--   8: the record is missing
-- @background
-- @section AM D.4.5
SUBROUTINE AMCL03$Avg_History (
&   Ret_Status        : OUT NUMBER;     -- one of the codes above
&   CL_Error_Status   : OUT CLERRSTS;   -- the CL error, if any
&   Num_Samples_Array : OUT cl_type;    -- receives the count of samples in each average @takes number array
&   Min_Array         : OUT cl_type;    -- receives the minimum of each period @takes number array
&   Max_Array         : OUT cl_type;    -- receives the maximum of each period @takes number array
&   Time_Stamp_Array  : OUT cl_type;    -- receives the time of each value @takes time array
&   Status_Table      : OUT cl_type;    -- receives the status of each value @takes number array
&   Values            : OUT cl_type;    -- receives the values @takes number array
&   Num_of_Values     : IN OUT NUMBER;  -- how many are wanted, 1 to 262; returns how many came
&   Scope_of_Search   : IN NUMBER;      -- 1 for the last 8 hours only, 0 for prearchived data too
&   Begin_Date_Time   : IN TIME;        -- where the search starts
&   End_Date_Time     : IN TIME;        -- where it ends
&   Retrieval_Type    : IN NUMBER;      -- 1 hourly, 2 shift, 3 daily, 4 monthly, 5 user averages @range 1..5
&   Historized_Param  : IN cl_type)     -- the parameter, or a string such as "point.parameter"
