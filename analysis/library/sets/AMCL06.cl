-- Running applications on the HP-UX side (X-side) of an Application Module X.
--
-- An application either runs to its end while the block waits, or hibernates between events so that it keeps its data
-- and responds quickly. Hibernation needs an OpenDDA application and release 200 of the module. Only the two queue
-- inquiries work in foreground blocks.

-- Runs an X-side application and waits for it to end.
--
-- No shell reads the command line, so redirection and the like need a script.
--
-- Ret_Status:
--   0: the application ended normally; Det_Status is its exit code
--   1: an argument is not valid; see Det_Status
--   2: Req_Timeout ran out, and the application was aborted
--   3: communication with the X-side failed; see Det_Status
--   4: the AM is out of memory
--   5: the link to the X-side is down
--   90, 92: still connecting to the X-side, as the node starts up
--   91, 93: the set could not get its resources at startup
--   500 to 504: internal error
--   999: the node has no X-side
--   1001: a signal killed the application; Det_Status is its number
--   1002: no application of that name; Det_Status is the HP-UX errno, or 0
--   1003: X_Task_Timeout ran out, and the application was aborted
--   1004: internal error
--   1005: the priority could not be changed; Det_Status is the HP-UX errno
--   1006: the process could not be created; Det_Status is the HP-UX errno
--   1007: the application lacks execute permission
--   1008: the application could not be executed; Det_Status is the HP-UX errno
--   1009: some other HP-UX error in the server; Det_Status is the HP-UX errno
--   1010: the command line has an absolute path
--   1011: the environment could not be set up
--
-- Det_Status, when Ret_Status is 1 or 3:
--   1: X_Task_Timeout is not valid
--   2: Req_Timeout is not valid
--   3: Cmd_Line is not valid
--   4: the X-side connected unexpectedly
--   5: the X-side disconnected unexpectedly
-- @background
-- @section AM I.5
SUBROUTINE AMCL06$Execute_Task_With_Wait (
&   Ret_Status     : OUT NUMBER;  -- one of the codes above
&   Det_Status     : OUT NUMBER;  -- more detail for some of them
&   Cmd_Line       : IN STRING;   -- name of an application in /users/axm, then its arguments
&   X_Task_Timeout : IN TIME;     -- how long the application may take; 0 for no limit @range 0..86400
&   Req_Timeout    : IN TIME)     -- how long the block waits; 0 for no limit @range 0..86400

-- Reports how many of the 10 slots for X-side requests are taken.
--
-- Ret_Status:
--   0: success
--   90, 92: still connecting to the X-side, as the node starts up
--   91, 93: the set could not get its resources at startup
--   999: the node has no X-side
-- @section AM I.6
SUBROUTINE AMCL06$Get_Queue_Info (
&   Ret_Status     : OUT NUMBER;  -- one of the codes above
&   Num_In_Use     : OUT NUMBER;  -- slots taken
&   Num_Avail      : OUT NUMBER;  -- slots free
&   Num_Frg_In_Use : OUT NUMBER;  -- slots taken by foreground blocks; always 0
&   Num_Bkg_In_Use : OUT NUMBER)  -- slots taken by background blocks

-- Reports on the X-side request in one slot of the queue.
--
-- Ret_Status:
--   0: success
--   1: the slot number is not valid
--   90, 92: still connecting to the X-side, as the node starts up
--   91, 93: the set could not get its resources at startup
--   999: the node has no X-side
--
-- Slot_Status:
--   0: free
--   1, 2, 3: Execute_Task_With_Wait is queued in the AM, queued on the X-side, running
--   4: the application ended without error
--   5: the application ended with errors
--   6: the application is hibernating
--   11, 12, 13: Initiate_Task is queued in the AM, queued on the X-side, running
--   21, 22, 23: Activate_Task is queued in the AM, queued on the X-side, running
--   31, 32, 33: Terminate_Task is queued in the AM, queued on the X-side, running
--   41, 42, 43: Get_Hiber_Task_Status is queued in the AM, queued on the X-side, done
--
-- Requestor_Priority:
--   0: the slot is free
--   1: a foreground block (reserved)
--   2: a background block
-- @section AM I.7
SUBROUTINE AMCL06$Get_Queue_Slot_Info (
&   Ret_Status           : OUT NUMBER;  -- one of the codes above
&   Slot_Status          : OUT NUMBER;  -- how far the request has come, as listed above
&   Cmd_Line             : OUT STRING;  -- its command line, if it has one
&   Requestor_Entity     : OUT STRING;  -- the point that made the request
&   Requestor_CL         : OUT STRING;  -- the block that made it
&   Time_Initiated       : OUT TIME;    -- when it was made
&   Time_Serviced_Delta  : OUT NUMBER;  -- seconds from then until it was serviced
&   Time_Left_To_Timeout : OUT TIME;    -- what remains of its Req_Timeout
&   Requestor_Priority   : OUT NUMBER;  -- the kind of block, as listed above
&   X_PID                : OUT NUMBER;  -- process id of the application
&   Mesg_Id              : OUT NUMBER;  -- internal message number
&   CL_Priority          : OUT NUMBER;  -- priority of the block then: 25 HIGH, 24 MEDIUM, 23 LOW
&   Slot_Num             : IN NUMBER)   -- the slot to report on @range 1..10

-- Sets whether X-side applications may write LCN data.
--
-- The status is CnfErr on an AM without an X-side, and KeyLevel for READWRIT without the XACCES load module.
-- @background
-- @section AM I.8
SUBROUTINE AMCL06$Store_XAccess (
&   Ret_Status : OUT CLERRSTS;  -- NoError, or why the store failed
&   New_State  : IN $XACCESS)   -- READONLY, RW_LCN_I or READWRIT

-- Starts an OpenDDA application and waits until it hibernates.
--
-- Keep Appl_ID, for instance in a custom parameter, to activate or terminate the application later. A point can have
-- one instance of each application, and the node 50 in all.
--
-- No shell reads the command line, so redirection and the like need a script.
--
-- Ret_Status:
--   0: the application started and is hibernating
--   1: an argument is not valid; see Det_Status
--   2: Req_Timeout ran out, and the application was aborted
--   3: communication with the X-side failed; see Det_Status
--   4: the AM is out of memory
--   5: the link to the X-side is down
--   6: the application exited rather than hibernate; Det_Status is its exit code
--   90, 92: still connecting to the X-side, as the node starts up
--   91, 93: the set could not get its resources at startup
--   500 to 505: internal error
--   999: the node has no X-side
--   1001: a signal killed the application; Det_Status is its number
--   1002: no application of that name; Det_Status is the HP-UX errno, or 0
--   1003: X_Task_Timeout ran out, and the application was aborted
--   1004: internal error
--   1005: the priority could not be changed; Det_Status is the HP-UX errno
--   1006: the process could not be created; Det_Status is the HP-UX errno
--   1007: the application lacks execute permission
--   1008: the application could not be executed; Det_Status is the HP-UX errno
--   1009: some other HP-UX error in the server; Det_Status is the HP-UX errno
--   1010: the command line has an absolute path
--   1011: the environment could not be set up
--   1020: this point has started the application already; Appl_ID identifies that instance
--   1021: too many applications are hibernating
--
-- Det_Status, when Ret_Status is 1 or 3:
--   1: X_Task_Timeout is not valid
--   2: Req_Timeout is not valid
--   3: Cmd_Line is not valid
--   4: the X-side connected unexpectedly
--   5: the X-side disconnected unexpectedly
-- @background
-- @section AM I.9
SUBROUTINE AMCL06$Initiate_Task (
&   Ret_Status     : OUT NUMBER;  -- one of the codes above
&   Det_Status     : OUT NUMBER;  -- more detail for some of them
&   Appl_ID        : OUT STRING;  -- identifies the application in later calls
&   Cmd_Line       : IN STRING;   -- name of an application in /users/axm, then its arguments
&   X_Task_Timeout : IN TIME;     -- how long the application may take; 0 for no limit @range 0..86400
&   Req_Timeout    : IN TIME)     -- how long the block waits; 0 for no limit @range 0..86400

-- Wakes a hibernating application and waits until it hibernates again.
--
-- Only blocks of the point that started the application may do this.
--
-- Ret_Status:
--   0: the application ran and is hibernating again
--   1: an argument is not valid; see Det_Status
--   2: Req_Timeout ran out, and the application was aborted
--   3: communication with the X-side failed; see Det_Status
--   4: the AM is out of memory
--   5: the link to the X-side is down
--   6: the application exited rather than hibernate; Det_Status is its exit code
--   90, 92: still connecting to the X-side, as the node starts up
--   91, 93: the set could not get its resources at startup
--   500 to 505: internal error
--   999: the node has no X-side
--   1001: a signal killed the application; Det_Status is its number
--   1003: X_Task_Timeout ran out, and the application was aborted
--   1004: internal error
--   1009: some other HP-UX error in the server; Det_Status is the HP-UX errno
--   1022: no application has that identifier
--   1023: this point may not do that
--
-- Det_Status, when Ret_Status is 1 or 3:
--   1: X_Task_Timeout is not valid
--   2: Req_Timeout is not valid
--   4: the X-side connected unexpectedly
--   5: the X-side disconnected unexpectedly
--   6: Appl_ID is not valid
-- @background
-- @section AM I.10
SUBROUTINE AMCL06$Activate_Task (
&   Ret_Status     : OUT NUMBER;  -- one of the codes above
&   Det_Status     : OUT NUMBER;  -- more detail for some of them
&   Appl_ID        : IN STRING;   -- from AMCL06$Initiate_Task
&   Event_String   : IN STRING;   -- text to hand to the application
&   X_Task_Timeout : IN TIME;     -- how long the application may take; 0 for no limit @range 0..86400
&   Req_Timeout    : IN TIME)     -- how long the block waits; 0 for no limit @range 0..86400

-- Asks a hibernating application to shut down and waits until it has.
--
-- Only blocks of the point that started the application may do this.
--
-- Ret_Status:
--   0: the application ended; Det_Status is its exit code
--   1: an argument is not valid; see Det_Status
--   2: Req_Timeout ran out, and the application was aborted
--   3: communication with the X-side failed; see Det_Status
--   4: the AM is out of memory
--   5: the link to the X-side is down
--   7: the application hibernated rather than exit
--   90, 92: still connecting to the X-side, as the node starts up
--   91, 93: the set could not get its resources at startup
--   500 to 505: internal error
--   999: the node has no X-side
--   1001: a signal killed the application; Det_Status is its number
--   1003: X_Task_Timeout ran out, and the application was aborted
--   1004: internal error
--   1009: some other HP-UX error in the server; Det_Status is the HP-UX errno
--   1022: no application has that identifier
--   1023: this point may not do that
--
-- Det_Status, when Ret_Status is 1 or 3:
--   1: X_Task_Timeout is not valid
--   2: Req_Timeout is not valid
--   4: the X-side connected unexpectedly
--   5: the X-side disconnected unexpectedly
--   6: Appl_ID is not valid
-- @background
-- @section AM I.11
SUBROUTINE AMCL06$Terminate_Task (
&   Ret_Status     : OUT NUMBER;  -- one of the codes above
&   Det_Status     : OUT NUMBER;  -- more detail for some of them
&   Appl_ID        : IN STRING;   -- from AMCL06$Initiate_Task
&   Event_String   : IN STRING;   -- text to hand to the application
&   X_Task_Timeout : IN TIME;     -- how long the application may take; 0 for no limit @range 0..86400
&   Req_Timeout    : IN TIME)     -- how long the block waits; 0 for no limit @range 0..86400

-- Reports on one application started by AMCL06$Initiate_Task.
--
-- Select it by Appl_ID or by Index; the other is filled in. If both are given they must agree.
--
-- Ret_Status:
--   0: success
--   1: an argument is not valid; see Det_Status
--   2: Req_Timeout ran out
--   3: communication with the X-side failed; see Det_Status
--   4: the AM is out of memory
--   5: the link to the X-side is down
--   90, 92: still connecting to the X-side, as the node starts up
--   91, 93: the set could not get its resources at startup
--   500 to 505: internal error
--   999: the node has no X-side
--   1004: internal error
--   1009: some other HP-UX error in the server; Det_Status is the HP-UX errno
--   1024: Index or Appl_ID is not valid, or they disagree
--   1025: no application is running or hibernating
--   1026: the priority of the application could not be read
--
-- Det_Status, when Ret_Status is 1 or 3:
--   2: Req_Timeout is not valid
--   4: the X-side connected unexpectedly
--   5: the X-side disconnected unexpectedly
--   7: neither Index nor Appl_ID is valid
--   8: Index is not valid
--
-- Task_Status:
--   0: no application
--   1: running
--   2: hibernating
-- @background
-- @section AM I.12
SUBROUTINE AMCL06$Get_Hiber_Task_Status (
&   Ret_Status     : OUT NUMBER;     -- one of the codes above
&   Det_Status     : OUT NUMBER;     -- more detail for some of them
&   Task_Status    : OUT NUMBER;     -- the state of the application, as listed above
&   Cmd_Line       : OUT STRING;     -- the command line that started it
&   Point_Name     : OUT STRING;     -- the point that started it
&   Block_Name     : OUT STRING;     -- the block that started it
&   Time_Initiated : OUT TIME;       -- when it was started
&   Time_Activated : OUT TIME;       -- when it was last woken
&   Appl_Priority  : OUT NUMBER;     -- its HP-UX priority
&   X_PID          : OUT NUMBER;     -- its process id
&   Appl_ID        : IN OUT STRING;  -- its identifier, or blank to select by Index
&   Index          : IN OUT NUMBER;  -- its place in the queue, 1 to 50, or 0 to select by Appl_ID @optional
&   Req_Timeout    : IN TIME)        -- how long the block waits; 0 for no limit @range 0..86400
