-- The built-in routines that only CL/AM has, or that have a different signature there.

-- Whether the prefetch of a parameter met a communication error.
--
-- Guard reads of non-numeric parameters with it, since they cannot carry a bad value. It is always Off for a point that
-- is not prefetched. To test an array, name the whole parameter rather than an element.
-- @section AM 4.3.7.3
DEFINE Comm_Error : LOGICAL (
&   item : cl_type)  -- a point or parameter, without a subscript @reference

-- Whether a point, and the parameter named on it, exist.
--
-- It is also Off when the reference leads through a null point identifier or communication fails. To test an array,
-- name the whole parameter rather than an element.
-- @section AM 4.3.7.3
DEFINE Exists : LOGICAL (
&   item : cl_type)  -- a point or parameter, without a subscript @reference

-- Whether two custom parameters identify the same point.
--
-- It is also Off when either one cannot be read, is a whole array or holds no point identifier.
-- @section AM 4.3.7.3
DEFINE Equal_Point_ID : LOGICAL (
&   first  : cl_type;  -- a point parameter, or one element of an array of them @takes point parameter scalar
&   second : cl_type)  -- the one to compare it with @takes point parameter scalar

-- Whether a custom parameter holds the null point identifier.
--
-- It is also Off when the parameter cannot be read, is a whole array or holds no point identifier.
-- @section AM 4.3.7.3
DEFINE Equal_Null_Point_ID : LOGICAL (
&   point_id : cl_type)  -- a point parameter, or one element of an array of them @takes point parameter scalar

-- Whether this is the first run of the block since the backup AM took over.
--
-- A switchover restarts the blocks that were running. A background block can detect that here and resume from progress
-- that it saved in custom parameters.
-- @section AM 4.3.7.3
DEFINE BKG_Switchover_Restart : LOGICAL

-- The position of a state in its enumeration, counted from 0.
--
-- Standard, custom and self-defining enumerations all work. Any other type, a whole array or an unreadable parameter
-- aborts the block.
-- @section AM 4.3.7.4
DEFINE Ord : NUMBER (
&   state : cl_type)  -- a variable or parameter of an enumeration type @takes enumeration scalar

-- The slot that the running block occupies on its point.
--
-- Use it to subscript per-block parameters such as CLBLKERR. Slots can shift when blocks are linked or unlinked.
-- @section AM 4.3.7.4
DEFINE Self : NUMBER

-- A time function of the Multifunction Controller only.
--
-- In a block, Now gives the time of day.
-- @mc-only
-- @section AM 2.2.7.4
DEFINE Day_Time : TIME

-- Stores a number even if it is a bad value.
--
-- SET aborts the block when it stores a bad value into a parameter; this call does not. A bad value stored into an
-- integer parameter is still a run-time error.
-- @section AM 4.3.7.5
SUBROUTINE Allow_Bad (
&   target : OUT NUMBER;  -- the variable or parameter to store into
&   source : IN NUMBER)   -- the value, which may be bad

-- Changes the priority of the running background block.
--
-- Each run starts at HIGH, which still ranks below all other work in the AM.
-- @background-advised
-- @section AM 4.3.7.5
SUBROUTINE BKG_Change_Priority (
&   priority : IN $BKGPRTY)  -- LOW, MEDIUM or HIGH

-- Suspends the running background block for a while.
--
-- A delay of zero pauses as briefly as possible, and one over an hour aborts the block. An abort request is noticed
-- every 5 seconds during the wait.
-- @background-advised
-- @section AM 4.3.7.5
SUBROUTINE BKG_Delay (
&   delay : IN TIME)  -- how long to wait, one hour at most @range -2147483648..3600

-- Loads a custom data segment of the bound point from a file made by CDS_Write.
--
-- The two segments need the same count and types of parameters; the names may differ.
--
-- status:
--   OK: success
--   BADPATH: the path is not valid
--   BADFILE: the file holds no custom data segment
--   MISMATCH: the stored segment is laid out differently
--   NOCDS: the point has no segment of that name
--   FMNOFIL: no such file
--   FMHARD: the device reported a hardware fault
--   FMNOVOL: no such volume
--   FMMOUNT: the volume is not mounted
--   FMOTHER: some other file manager error, given by a separate code
-- @background
-- @section AM 4.3.7.5
SUBROUTINE CDS_Read (
&   status              : OUT $CLFSTAT;  -- one of the states above
&   file_manager_status : OUT NUMBER;    -- the file manager's code when status is FMOTHER @file-manager
&   path                : IN STRING;     -- full path of the file, in capitals @upper-case @path file
&   segment             : IN STRING)     -- name of the segment to overwrite, in capitals @upper-case

-- Saves a custom data segment of the bound point to a file.
--
-- status:
--   OK: success
--   BADPATH: the path is not valid
--   NOCDS: the point has no segment of that name
--   CORRUPT: the write broke off, leaving an incomplete file that must not be read back
--   FMEXIST: the file exists and overwriting was not asked for
--   FMNOFIL: no such file
--   FMHARD: the device reported a hardware fault
--   FMFILES: the volume can hold no more files
--   FMNOVOL: no such volume
--   FMMOUNT: the volume is not mounted
--   FMVFULL: the volume is full
--   FMOTHER: some other file manager error, given by a separate code
-- @background
-- @section AM 4.3.7.5
SUBROUTINE CDS_Write (
&   status              : OUT $CLFSTAT;  -- one of the states above
&   file_manager_status : OUT NUMBER;    -- the file manager's code when status is FMOTHER @file-manager
&   path                : IN STRING;     -- full path of the file, with an extension @path new-file
&   segment             : IN STRING;     -- name of the segment to save, in capitals @upper-case
&   overwrite           : IN LOGICAL)    -- On replaces an existing file, Off fails on one

-- Deletes an unprotected file from the History Module.
--
-- For removable media use File$Delete_File.
--
-- status:
--   OK: success
--   BADPATH: the path is not valid
--   FMNOFIL: no such file
--   FMHARD: the device reported a hardware fault
--   FMNOVOL: no such volume
--   FMMOUNT: the volume is not mounted
--   FMOTHER: some other file manager error, given by a separate code
-- @background
-- @section AM 4.3.7.5
SUBROUTINE Delete_File (
&   status              : OUT $CLFSTAT;  -- one of the states above
&   file_manager_status : OUT NUMBER;    -- the file manager's code when status is FMOTHER @file-manager
&   path                : IN STRING)     -- full path of the file, in capitals @upper-case @path file

-- Sets an enumeration to the state at a given position; the reverse of Ord.
--
-- The status is CnfErr if the target is no single enumeration, or is a LOCAL without such a state. A foreground store
-- to another node waits until the point has been processed.
-- @section AM 4.3.7.5
SUBROUTINE Enum_Value_Store (
&   target  : OUT cl_type;   -- the variable or parameter to set @takes enumeration scalar
&   ordinal : IN NUMBER;     -- position of the state, counted from 0
&   status  : OUT CLERRSTS)  -- NoError, or why the store failed

-- Finds the slot of a block on the bound point by its name.
-- @section AM 4.3.7.5
SUBROUTINE Get_CL_Slot (
&   block_name : IN STRING;   -- in capitals; only the first 8 characters count @upper-case 8
&   slot       : OUT NUMBER)  -- the slot, or -1 if no block has that name

-- Overwrites part of one string with characters from another.
--
-- Copying stops quietly where the source ends or the target reaches 78 characters. A gap between the end of the target
-- and target_position is filled with blanks. The call fails if target_position is above 78 or source_position lies past
-- the end of the source.
-- @section AM 4.3.7.5
SUBROUTINE Modify_String (
&   status          : OUT $MODSTR;    -- OK or FAILED
&   target          : IN OUT STRING;  -- the string to change
&   target_position : IN NUMBER;      -- first character to overwrite, counted from 1
&   count           : IN NUMBER;      -- how many characters to copy
&   source          : IN STRING;      -- the string to copy from
&   source_position : IN NUMBER)      -- first character to copy, counted from 1

-- Copies a value, an element or a whole array, and reports a failure instead of aborting.
--
-- Both sides need the same type and, for arrays, the same size. Real and integer mix, as do standard and self-defining
-- enumerations. Bad values are copied. Point identifiers can be moved too, which redirects the references that lead
-- through them.
--
-- A whole array may have up to 1000 elements (666 Times, 500 points, 285 self-defining enumerations, 50 LOCAL strings).
-- A string array that is a parameter cannot be moved whole.
--
-- A foreground store to another node waits until the point has been processed, so the status only says that it was
-- queued.
-- @section AM 4.3.7.5
SUBROUTINE Move_Parameter (
&   target : OUT cl_type;   -- where the value goes
&   source : IN cl_type;    -- where it comes from
&   status : OUT CLERRSTS)  -- NoError, or why the move failed

-- Formats a number as text.
-- @section AM 4.3.7.5
SUBROUTINE Number_to_String (
&   status : OUT $CONVRS;  -- OK, BADFORM or BADVALU
&   target : OUT STRING;   -- receives the text
&   source : IN NUMBER;    -- the number to format
&   format : IN STRING)    -- a format specification, such as "G99999"

-- Stores the null point identifier into a custom parameter.
--
-- The status is CnfErr if the target is a whole array or no custom point parameter. A foreground store to another node
-- waits until the point has been processed.
-- @section AM 4.3.7.5
SUBROUTINE Set_Null_Point_ID (
&   target : OUT cl_type;   -- a point parameter, or one element of an array of them @takes point parameter scalar
&   status : OUT CLERRSTS)  -- NoError, or why the store failed
