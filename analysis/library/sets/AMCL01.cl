-- Bulk moves: a whole custom data segment, or a list of parameters, in one call.
--
-- To move a list, allocate a source and a destination list, fill in their entries, and call
-- AMCL01$Multiple_Move_Parameter. All routines are for background blocks only. The AM must also load the set CONV.

-- Copies the values of a custom data segment from one AM point to another.
--
-- Both points must be active, on the local LCN and in AMs that have loaded this set. The segments must agree in the
-- count, types and array bounds of their parameters; the names may differ. A point is given as a point identifier or as
-- a string with its name.
--
-- Return_Status:
--   0: success
--   1: the name of the source segment has a wrong length
--   2: the name of the destination segment has a wrong length
--   3: the source point is not valid; Det_Status is a data access code
--   4: the destination point is not valid; Det_Status is a data access code
--   5: the source point is out of reach; Det_Status is a data access code
--   6: the destination point is out of reach; Det_Status is a data access code
--   7: the source point is inactive
--   8: the destination point is inactive
--   9: no such source segment
--   10: no such destination segment
--   11: the segments are laid out differently
--   12: another node did not answer in time
--   13: internal error; see Det_Status
--   14: internal produce error; see Det_Status
--   15: internal review error; see Det_Status
--
-- Det_Status, where it is no data access code:
--   0: success
--   1: the priority could not be changed
--   2: a semaphore could not be released
--   3: a semaphore could not be taken
--   4: the database is faulty
--   5: an invalid message arrived
--   6: a message held no segment
--   7: the segment could not be relinked
--   8: an uncertain data access error
--   9: the segment was not found
--   10: a message named a point of another node
-- @background
-- @section AM F.3.5
SUBROUTINE AMCL01$CDS_Move (
&   Return_Status  : OUT NUMBER;  -- one of the codes above
&   Det_Status     : OUT NUMBER;  -- more detail for some of them
&   Dest_Entity    : IN cl_type;  -- the point to copy to @takes point scalar | string scalar
&   Dest_Package   : IN STRING;   -- name of the segment on that point
&   Source_Entity  : IN cl_type;  -- the point to copy from @takes point scalar | string scalar
&   Source_Package : IN STRING)   -- name of the segment on that point

-- Creates an empty list for AMCL01$Multiple_Move_Parameter.
--
-- The list belongs to the bound point, and is deleted when the block ends unless it is made permanent.
--
-- Return_Status:
--   0: success
--   2: the number of items is bad or outside 1 to 228
--   4: out of memory for lists
--   5: a list of that name exists
--   above 100: internal error, to be reported to Honeywell
-- @background
-- @section AM F.4.15
SUBROUTINE AMCL01$Allocate_List (
&   Return_Status : OUT NUMBER;  -- one of the codes above
&   R_List_Id     : OUT NUMBER;  -- number of the new list, for fast access
&   Nb_of_Items   : IN NUMBER;   -- how many items it holds @range 1..228
&   S_List_Id     : IN STRING)   -- 8 characters of unique name, then any description

-- Gives the name of the list that has a given number.
--
-- Return_Status:
--   0: success
--   18: the list number is out of range
--   above 100: internal error, to be reported to Honeywell
-- @background
-- @section AM F.4.16
SUBROUTINE AMCL01$Get_List_Id (
&   Return_Status : OUT NUMBER;  -- one of the codes above
&   S_List_Id     : OUT STRING;  -- name and description, or "-" if the number is free
&   R_List_Id     : IN NUMBER)   -- number of the list

-- Puts a variable or parameter into a list, replacing the item at that position.
--
-- An indirect reference is followed now, not when the move runs.
--
-- Return_Status:
--   0: success
--   6: no such list
--   8: the list has no such item
--   9: the list belongs to another point
--   15: the number and the name are not of the same list
--   23: a permanent list cannot hold a LOCAL variable
--   36: an indirect reference could not be followed, as through a null point
--   above 100: internal error, to be reported to Honeywell
-- @background
-- @section AM F.4.17
SUBROUTINE AMCL01$Modify_Entry (
&   Return_Status : OUT NUMBER;     -- one of the codes above
&   Item_Nb       : IN NUMBER;      -- position of the item in the list, from 1
&   R_List_Id     : IN OUT NUMBER;  -- number of the list; 0 looks it up by name and returns it
&   S_List_Id     : IN STRING;      -- name of the list; the first 8 characters count
&   Param_Id      : IN cl_type)     -- the variable or parameter to move from or to

-- Puts part of an array, or a parameter named by a string, into a list.
--
-- Otherwise it works like AMCL01$Modify_Entry. For a LOCAL array, Start_Index counts from 1 whatever the lower bound
-- is.
--
-- Return_Status:
--   0: success
--   6: no such list
--   8: the list has no such item
--   9: the list belongs to another point
--   15: the number and the name are not of the same list
--   23: a permanent list cannot hold a LOCAL variable
--   24: Start_Index is bad or outside the array
--   25: Nb_Element is bad or above 32760
--   27: ASCII_Format is On, but Param_Id is no string
--   28: the string is not of the form point.parameter or point.parameter(integer)
--   29: no such point
--   30: no such parameter in the system
--   31: the point lacks that parameter
--   36: an indirect reference could not be followed, as through a null point
--   above 100: internal error, to be reported to Honeywell
-- @background
-- @section AM F.4.18
SUBROUTINE AMCL01$Modify_Complex_Entry (
&   Return_Status : OUT NUMBER;     -- one of the codes above
&   Item_Nb       : IN NUMBER;      -- position of the item in the list, from 1
&   R_List_Id     : IN OUT NUMBER;  -- number of the list; 0 looks it up by name and returns it
&   S_List_Id     : IN STRING;      -- name of the list; the first 8 characters count
&   Param_Id      : IN cl_type;     -- the variable or parameter, or a string that names a parameter
&   Nb_Element    : IN NUMBER;      -- how many elements to move; 0 or less for the whole array
&   Start_Index   : IN NUMBER;      -- first element to move
&   ASCII_Format  : IN LOGICAL)     -- On if Param_Id holds a name such as "point.parameter"

-- Copies each item of one list to the item at the same position in another.
--
-- The shorter list decides how many items move. Paired items need matching types and sizes, but enumerations are copied
-- by position whatever their types.
--
-- Moves between LOCAL variables come first, then all fetches, then the stores. Each element of a string array or of a
-- part of an array counts towards the limit of 1000 fetches or stores.
--
-- Return_Status:
--   0: success
--   3: the move needs over 20 K words of working memory; shorten the list
--   6: no such list
--   9: the list belongs to another point
--   10: a list is empty, or has no active item
--   11: two paired arrays differ in size
--   12: two paired items differ in type
--   15: the number and the name are not of the same list
--   16: DA_Status is no array of CLERRSTS
--   17: DA_Status has too few elements
--   22: DA_Status is not LOCAL
--   32: working memory is short for now, perhaps because of other moves; try again
--   33: more than 1000 fetches or stores are needed
--   34: some items failed; see DA_Status
--   above 100: internal error, to be reported to Honeywell
-- @background
-- @section AM F.4.19
SUBROUTINE AMCL01$Multiple_Move_Parameter (
&   Return_Status  : OUT NUMBER;      -- one of the codes above
&   DA_Status      : IN OUT cl_type;  -- a LOCAL array of CLERRSTS, one for each item @takes local enumeration array
&   R_Src_List_Id  : IN OUT NUMBER;   -- number of the source list; 0 looks it up by name and returns it
&   Source_List_Id : IN STRING;       -- name of the source list
&   R_Dest_List_Id : IN OUT NUMBER;   -- number of the destination list; 0 looks it up by name and returns it
&   Destin_List_Id : IN STRING)       -- name of the destination list

-- Chooses whether a list outlives the run of the block that made it.
--
-- A permanent list need not be rebuilt on each run, and other blocks of the point can use it.
--
-- Return_Status:
--   0: success
--   6: no such list
--   9: the list belongs to another point
--   15: the number and the name are not of the same list
--   19: the list holds LOCAL variables
--   above 100: internal error, to be reported to Honeywell
-- @background
-- @section AM F.4.20
SUBROUTINE AMCL01$Set_Permanent_List (
&   Return_Status : OUT NUMBER;     -- one of the codes above
&   R_List_Id     : IN OUT NUMBER;  -- number of the list; 0 looks it up by name and returns it
&   S_List_Id     : IN STRING;      -- name of the list; the first 8 characters count
&   Permanent     : IN LOGICAL)     -- On keeps the list, Off lets it go when the block ends

-- Deletes a list, permanent or not, and frees its memory.
--
-- Return_Status:
--   0: success
--   6: no such list
--   9: the list belongs to another point
--   15: the number and the name are not of the same list
--   above 100: internal error, to be reported to Honeywell
-- @background
-- @section AM F.4.21
SUBROUTINE AMCL01$Deallocate_List (
&   Return_Status : OUT NUMBER;     -- one of the codes above
&   R_List_Id     : IN OUT NUMBER;  -- number of the list; 0 looks it up by name and returns it
&   S_List_Id     : IN STRING)      -- name of the list; the first 8 characters count

-- Reports how much memory the lists use and may use.
--
-- Return_Status:
--   0: success
--   above 100: internal error, to be reported to Honeywell
-- @background
-- @section AM F.4.22
SUBROUTINE AMCL01$Get_List_Mem_Stats (
&   Return_Status : OUT NUMBER;  -- one of the codes above
&   Current_Value : OUT NUMBER;  -- words in use
&   Max_Size      : OUT NUMBER)  -- words that the lists may use in all

-- Scales the memory reserved for lists, which is 20 K words at first.
--
-- Return_Status:
--   0: success
--   4: out of memory for lists
--   20: the factor is bad or negative, changes the size by over 32760, or leaves less than is in use
--   above 100: internal error, to be reported to Honeywell
-- @background
-- @section AM F.4.23
SUBROUTINE AMCL01$Change_List_Mem_Size (
&   Return_Status  : OUT NUMBER;  -- one of the codes above
&   Booster_Factor : IN NUMBER)   -- multiplies the present maximum

-- Includes an item in later moves, or leaves it out.
--
-- Turning it off in one of the two lists is enough.
--
-- Return_Status:
--   0: success
--   6: no such list
--   8: the list has no such item
--   9: the list belongs to another point
--   15: the number and the name are not of the same list
--   above 100: internal error, to be reported to Honeywell
-- @background
-- @section AM F.4.24
SUBROUTINE AMCL01$Set_List_Item_Active (
&   Return_Status : OUT NUMBER;     -- one of the codes above
&   R_List_Id     : IN OUT NUMBER;  -- number of the list; 0 looks it up by name and returns it
&   S_List_Id     : IN STRING;      -- name of the list; the first 8 characters count
&   Item_Nb       : IN NUMBER;      -- position of the item in the list, from 1
&   Active_Flag   : IN LOGICAL)     -- On moves the item, Off skips it

-- Reports how long the moves to a destination list have taken.
--
-- Return_Status:
--   0: success
--   6: no such list
--   15: the number and the name are not of the same list
--   above 100: internal error, to be reported to Honeywell
-- @background
-- @section AM F.4.25
SUBROUTINE AMCL01$Get_Exec_Time_Stats (
&   Return_Status  : OUT NUMBER;     -- one of the codes above
&   R_List_Id      : IN OUT NUMBER;  -- number of the list; 0 looks it up by name and returns it
&   S_List_Id      : IN STRING;      -- name of the list; the first 8 characters count
&   Exec_Time_1    : OUT NUMBER;     -- seconds taken by the last move
&   Exec_Time_2    : OUT NUMBER;     -- reserved
&   Exec_Time_3    : OUT NUMBER;     -- reserved
&   Exec_Time_4    : OUT NUMBER;     -- reserved
&   Exec_Time_5    : OUT NUMBER;     -- reserved
&   Min_Val        : OUT NUMBER;     -- shortest time since the last reset, in seconds
&   Max_Val        : OUT NUMBER;     -- longest time since the last reset, in seconds
&   Average        : OUT NUMBER;     -- mean time since the last reset, in seconds
&   Number_Samples : OUT NUMBER;     -- moves since the last reset
&   Reset          : IN LOGICAL)     -- On clears the statistics once they are returned
