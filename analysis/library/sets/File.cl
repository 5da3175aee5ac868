-- Text files on the History Module and on removable media, and conversion between values and text.
--
-- A path looks like NET>DIR>NAME.XX, or PN:nn>DEV:xxmm>DIR>NAME.XX on removable media. Most routines are for background
-- blocks only. A first status of 0 means success; the file manager status is then of no interest (its own code for
-- success is 51). The AM must also load the set CONV.
--
-- Return_Status, though the manual names no routine that gives it:
--   8: the disk has no room for the file
--   21: the file control table could not be written
--
-- DA_Status:
--   0: success

-- Creates an empty file whose records may differ in length.
--
-- Each question mark in the name is replaced by a digit so as to make the name unique.
--
-- Return_Status:
--   0: success
--   1: the path is not valid
--   4: a file of that name exists
--   7: the volume can hold no more files
--   9: the volume is unknown, or not mounted
--   10: the volume is full
--   12: some other file manager error
--   29: another operation has the file reserved
--   38: the record length is not valid
-- @background
-- @section AM C.6.1
SUBROUTINE File$Create_File (
&   Return_Status       : OUT NUMBER;  -- one of the codes above
&   File_Manager_Status : OUT NUMBER;  -- more detail when the file manager refused @file-manager
&   Max_Record_Length   : IN NUMBER;   -- characters in the longest record @range 1..15666
&   Path                : IN STRING)   -- full path of the new file @path new-file

-- Opens an existing file and gives it a buffer, the current record.
--
-- Only this block can use the file number, and the file is closed when the block ends. An AM can have 10 files open,
-- whose buffers share 40000 characters.
--
-- Return_Status:
--   0: success
--   1: the path is not valid
--   2: the file is of the wrong type
--   3: the file's privileges forbid this
--   5: no such file
--   6: the device reported an error
--   9: the volume is unknown, or not mounted
--   12: some other file manager error
--   22: too many files are open
--   23: out of buffer memory
--   29: another operation has the file reserved
--   37: the access code is not valid
--   38: the record length is not valid
--
-- Access_privilege:
--   0: exclusive use
--   1: shared reading, without writing
-- @background
-- @section AM C.6.2
SUBROUTINE File$Open_File (
&   Return_Status       : OUT NUMBER;  -- one of the codes above
&   File_Manager_Status : OUT NUMBER;  -- more detail when the file manager refused @file-manager
&   File_Number         : OUT NUMBER;  -- identifies the file in later calls
&   Number_Of_Records   : OUT NUMBER;  -- how many records the file has
&   Buffer_Size         : IN NUMBER;   -- characters in the longest record @range 1..15666
&   Path                : IN STRING;   -- full path of the file @path file
&   Access_privilege    : IN NUMBER)   -- who else may use the file @one-of 0 1

-- Formats a value into the current record of an open file.
--
-- Text already at that position is overwritten, and a gap before it is filled with blanks. An empty Format selects the
-- default. Pass a self-defining enumeration through File$Convert_SDE_to_ASCII first.
--
-- Default formats:
--   Number: R-ZZZZ9.99
--   Logical: TEXTL1:5
--   String, enumeration or point: TEXTL1:10
--   Time: DATE MM-DD-YY ENDDATE
--
-- Return_Status:
--   0: success
--   13: the file number is not valid
--   14: the field runs past the end of the buffer
--   15: the value has an unsuitable type
--   16: the format is not valid
--   17: the value could not be converted
--   18: a parameter could not be fetched or stored
--   20: the file control table could not be read
--   25: the reference list number is not valid
--   34: the file number belongs to another block
--   40: the character position is not valid
-- @background
-- @section AM C.6.3
SUBROUTINE File$Put_Field (
&   Return_Status : OUT NUMBER;     -- one of the codes above
&   DA_Status     : OUT NUMBER;     -- the data access code when a fetch or store failed
&   Character_Ptr : IN OUT NUMBER;  -- where the field starts, from 1; moved past the field
&   File_Number   : IN NUMBER;      -- from File$Open_File
&   Input_Value   : IN cl_type;     -- the value to write; a whole array aborts the block @takes scalar
&   Format        : IN STRING;      -- how to show the value
&   Suffix        : IN STRING)      -- text to add after the field, usually a delimiter

-- Formats a value into a string.
--
-- Text already at that position is overwritten, and a gap before it is filled with blanks. Empty the string before
-- writing its first field. Pass a self-defining enumeration through File$Convert_SDE_to_ASCII first.
--
-- File$Get_Field_S cannot read the default date format back; use DATEDD AM:3 YYENDDATE for that.
--
-- Default formats:
--   Number: R-ZZZZ9.99
--   Logical: TEXTL1:5
--   String, enumeration or point: TEXTL1:10
--   Time: DATE MM-DD-YY ENDDATE
--
-- Return_Status:
--   0: success
--   15: the value has an unsuitable type
--   16: the format is not valid
--   17: the value could not be converted
--   18: a parameter could not be fetched or stored
--   24: the field runs past the end of the string
--   25: the reference list number is not valid
--   40: the character position is not valid
-- @section AM C.6.4
SUBROUTINE File$Put_Field_S (
&   Return_Status : OUT NUMBER;     -- one of the codes above
&   DA_Status     : OUT NUMBER;     -- the data access code when a fetch or store failed
&   Character_Ptr : IN OUT NUMBER;  -- where the field starts, from 1; moved past the field
&   Output_String : IN OUT STRING;  -- the string to write into
&   Input_Value   : IN cl_type;     -- the value to write; a whole array aborts the block @takes scalar
&   Format        : IN STRING;      -- how to show the value
&   Suffix        : IN STRING)      -- text to add after the field, usually a delimiter

-- Writes the current record to its file.
--
-- A record can only be replaced by one of the same length.
--
-- Return_Status:
--   0: success
--   6: the device reported an error
--   10: the volume is full
--   11: the record lies past the end of the file
--   12: some other file manager error
--   13: the file number is not valid
--   20: the file control table could not be read
--   31: the record number is not valid
--   34: the file number belongs to another block
-- @background
-- @section AM C.6.5
SUBROUTINE File$Write_Record (
&   Return_Status       : OUT NUMBER;     -- one of the codes above
&   File_Manager_Status : OUT NUMBER;     -- more detail when the file manager refused @file-manager
&   File_Number         : IN NUMBER;      -- from File$Open_File
&   Record_Number       : IN OUT NUMBER)  -- the record to write; 0 appends, and returns the new number

-- Reads one record of an open file, making it the current record.
--
-- Return_Status:
--   0: success
--   6: the device reported an error
--   11: the record lies past the end of the file
--   12: some other file manager error
--   13: the file number is not valid
--   20: the file control table could not be read
--   31: the record number is not valid
--   34: the file number belongs to another block
--   35: the record is too long
--   36: the file is out of reach, as when the History Module has failed
-- @background
-- @section AM C.6.6
SUBROUTINE File$Read_Record (
&   Return_Status       : OUT NUMBER;  -- one of the codes above
&   File_Manager_Status : OUT NUMBER;  -- more detail when the file manager refused @file-manager
&   File_Number         : IN NUMBER;   -- from File$Open_File
&   Record_Size         : OUT NUMBER;  -- how many characters were read
&   Record_Number       : IN NUMBER)   -- the record to read

-- Reads a value from the current record of an open file.
--
-- The type of Output_Value decides the conversion. A string takes Field_Width characters. For other types, leading
-- blanks are skipped and the field ends at a blank, comma, colon, semicolon, parenthesis or carriage return. A Time is
-- written either HH:MM:SS or DD MMM YY.
--
-- File$Strip_Blanks decides whether a string skips leading blanks.
--
-- Return_Status:
--   0: success
--   13: the file number is not valid
--   14: the field runs past the end of the buffer
--   15: the value has an unsuitable type
--   17: the value could not be converted
--   18: a parameter could not be fetched or stored
--   20: the file control table could not be read
--   25: the reference list number is not valid
--   34: the file number belongs to another block
--   39: the string width is not valid
--   40: the character position is not valid
-- @background
-- @section AM C.6.7
SUBROUTINE File$Get_Field (
&   Return_Status : OUT NUMBER;     -- one of the codes above
&   DA_Status     : OUT NUMBER;     -- the data access code when a fetch or store failed
&   Character_Ptr : IN OUT NUMBER;  -- where the field starts, from 1; moved past the field
&   File_Number   : IN NUMBER;      -- from File$Open_File
&   Output_Value  : OUT cl_type;    -- receives the value; not a self-defining enumeration
&   Field_Width   : IN NUMBER)      -- characters to take when reading a string

-- Reads a value from a field of a string.
--
-- The type of Output_Value decides the conversion. A string takes Field_Width characters. For other types, leading
-- blanks are skipped and the field ends at a blank, comma, colon, semicolon, parenthesis or carriage return. A Time is
-- written either HH:MM:SS or DD MMM YY.
--
-- A string value starts at the first character that is not a blank.
--
-- Return_Status:
--   0: success
--   15: the value has an unsuitable type
--   17: the value could not be converted
--   18: a parameter could not be fetched or stored
--   24: the field runs past the end of the string
--   25: the reference list number is not valid
--   39: the string width is not valid
--   40: the character position is not valid
-- @section AM C.6.8
SUBROUTINE File$Get_Field_S (
&   Return_Status : OUT NUMBER;     -- one of the codes above
&   DA_Status     : OUT NUMBER;     -- the data access code when a fetch or store failed
&   Character_Ptr : IN OUT NUMBER;  -- where the field starts, from 1; moved past the field
&   Input_String  : IN STRING;      -- the string to read from
&   Output_Value  : OUT cl_type;    -- receives the value; not a self-defining enumeration
&   Field_Width   : IN NUMBER)      -- characters to take when reading a string

-- Closes a file opened by File$Open_File.
--
-- Return_Status:
--   0: success
--   6: the device reported an error
--   12: some other file manager error
--   13: the file number is not valid
--   20: the file control table could not be read
--   34: the file number belongs to another block
-- @background
-- @section AM C.6.9
SUBROUTINE File$Close_File (
&   Return_Status       : OUT NUMBER;  -- one of the codes above
&   File_Manager_Status : OUT NUMBER;  -- more detail when the file manager refused @file-manager
&   File_Number         : IN NUMBER)   -- from File$Open_File

-- Replaces the current record of one open file with that of another.
--
-- Only the buffer changes; follow with File$Write_Record.
--
-- Return_Status:
--   0: success
--   13: the file number is not valid
--   20: the file control table could not be read
--   32: the record was cut short
--   34: the file number belongs to another block
-- @background
-- @section AM C.6.10
SUBROUTINE File$Copy_Record (
&   Return_Status    : OUT NUMBER;  -- one of the codes above
&   Source_File      : IN NUMBER;   -- number of the file to copy from
&   Destination_File : IN NUMBER)   -- number of the file to copy to

-- Copies a file with its attributes, replacing the destination if it exists.
--
-- Either file may be on a History Module of another LCN.
--
-- Return_Status:
--   0: success
--   1: the path is not valid
--   3: the file's privileges forbid this
--   4: a file of that name exists
--   5: no such file
--   6: the device reported an error
--   7: the volume can hold no more files
--   9: the volume is unknown, or not mounted
--   10: the volume is full
--   12: some other file manager error
--   22: too many files are open
--   28: the file is open
--   29: another operation has the file reserved
--   35: the record is too long
--   36: the file is out of reach, as when the History Module has failed
--
-- Offender:
--   0: the source
--   1: the destination
--   2: a temporary file
--   3: no file in particular
-- @background
-- @section AM C.6.11
SUBROUTINE File$Copy_File (
&   Return_Status         : OUT NUMBER;  -- one of the codes above
&   File_Manager_Status   : OUT NUMBER;  -- more detail when the file manager refused @file-manager
&   Offender              : OUT NUMBER;  -- the file at fault, as listed above
&   Source_File_Path      : IN STRING;   -- full path of the original @path file
&   Destination_File_Path : IN STRING)   -- full path of the copy @path new-file

-- Tests whether a file exists.
--
-- The file may be on a History Module of another LCN.
--
-- Return_Status:
--   0: success
--   1: the path is not valid
--   6: the device reported an error
--   9: the volume is unknown, or not mounted
--   12: some other file manager error
--   28: the file is open
--   29: another operation has the file reserved
--   36: the file is out of reach, as when the History Module has failed
-- @background
-- @section AM C.6.12
SUBROUTINE File$Exists (
&   Return_Status       : OUT NUMBER;   -- one of the codes above
&   File_Manager_Status : OUT NUMBER;   -- more detail when the file manager refused @file-manager
&   Path                : IN STRING;    -- full path of the file, without wildcards @path file
&   File_Exists         : OUT LOGICAL)  -- On if it exists

-- Finds where a numbered field starts in the current record of an open file.
--
-- A record without the delimiter gives status 14.
--
-- Return_Status:
--   0: success
--   13: the file number is not valid
--   14: the field runs past the end of the buffer
--   20: the file control table could not be read
--   30: the field number is not valid
--   34: the file number belongs to another block
-- @background
-- @section AM C.6.13
SUBROUTINE File$Find_Field_Pointer (
&   Return_Status   : OUT NUMBER;  -- one of the codes above
&   Character_Ptr   : OUT NUMBER;  -- where the field starts
&   Field_Number    : IN NUMBER;   -- which field, counted from 1
&   File_Number     : IN NUMBER;   -- from File$Open_File
&   Field_Delimiter : IN STRING;   -- its first character separates the fields
&   Escape_Marker   : IN STRING)   -- its first character quotes text that may hold delimiters; may be empty

-- Finds where a numbered field starts in a string.
--
-- Return_Status:
--   0: success
--   24: the field runs past the end of the string
--   30: the field number is not valid
-- @section AM C.6.14
SUBROUTINE File$Find_Field_Pointer_S (
&   Return_Status   : OUT NUMBER;  -- one of the codes above
&   Character_Ptr   : OUT NUMBER;  -- where the field starts
&   Field_Number    : IN NUMBER;   -- which field, counted from 1
&   Input_String    : IN STRING;   -- the string to search
&   Field_Delimiter : IN STRING;   -- its first character separates the fields
&   Escape_Marker   : IN STRING)   -- its first character quotes text that may hold delimiters; may be empty

-- Empties the current record of an open file.
--
-- Return_Status:
--   0: success
--   13: the file number is not valid
--   20: the file control table could not be read
--   34: the file number belongs to another block
-- @background
-- @section AM C.6.15
SUBROUTINE File$Set_Null (
&   Return_Status : OUT NUMBER;  -- one of the codes above
&   File_Number   : IN NUMBER)   -- from File$Open_File

-- Fills part of the current record of an open file with blanks.
--
-- Nothing happens unless Character_Ptr is below Fill_to_Character.
--
-- Return_Status:
--   0: success
--   13: the file number is not valid
--   14: the field runs past the end of the buffer
--   20: the file control table could not be read
--   34: the file number belongs to another block
--   40: the character position is not valid
-- @background
-- @section AM C.6.16
SUBROUTINE File$Blank_Fill (
&   Return_Status     : OUT NUMBER;     -- one of the codes above
&   Character_Ptr     : IN OUT NUMBER;  -- first position to blank
&   Fill_to_Character : IN NUMBER;      -- last position to blank
&   File_Number       : IN NUMBER)      -- from File$Open_File

-- Fills part of a string with blanks.
--
-- Nothing happens unless Character_Ptr is below Fill_to_Character.
--
-- Return_Status:
--   0: success
--   24: the field runs past the end of the string
--   40: the character position is not valid
-- @section AM C.6.17
SUBROUTINE File$Blank_Fill_S (
&   Return_Status     : OUT NUMBER;     -- one of the codes above
&   Character_Ptr     : IN OUT NUMBER;  -- first position to blank
&   Fill_to_Character : IN NUMBER;      -- last position to blank
&   Output_String     : IN OUT STRING)  -- the string to change

-- Renames a file, which must be closed and unprotected.
--
-- Return_Status:
--   0: success
--   1: the path is not valid
--   3: the file's privileges forbid this
--   4: a file of that name exists
--   5: no such file
--   9: the volume is unknown, or not mounted
--   12: some other file manager error
--   26: the file name is not valid
--   27: the extension is not valid
--   28: the file is open
--   29: another operation has the file reserved
-- @background
-- @section AM C.6.18
SUBROUTINE File$Rename (
&   Return_Status       : OUT NUMBER;  -- one of the codes above
&   File_Manager_Status : OUT NUMBER;  -- more detail when the file manager refused @file-manager
&   Old_File_Path       : IN STRING;   -- full path of the file @path file
&   New_Name            : IN STRING;   -- the new name, without path or extension @path name
&   New_Extension       : IN STRING)   -- the new extension @path extension

-- Replaces a file with a temporary one, in a way that survives a node failure.
--
-- The original is deleted and the temporary file takes its name. Both must be closed, unprotected and on one volume.
-- Temporary files conventionally have two underscores as their extension.
--
-- Return_Status:
--   0: success
--   1: the path is not valid
--   3: the file's privileges forbid this
--   5: no such file
--   6: the device reported an error
--   9: the volume is unknown, or not mounted
--   12: some other file manager error
--   22: too many files are open
--   26: the file name is not valid
--   27: the extension is not valid
--   29: another operation has the file reserved
-- @background
-- @section AM C.6.19
SUBROUTINE File$Safe_Rename (
&   Return_Status       : OUT NUMBER;  -- one of the codes above
&   File_Manager_Status : OUT NUMBER;  -- more detail when the file manager refused @file-manager
&   Old_File_Path       : IN STRING;   -- full path of the file to replace @path file
&   Temporary_Name      : IN STRING;   -- name of the replacement, without path or extension @path name
&   Temporary_Extension : IN STRING)   -- extension of the replacement @path extension

-- Protects a closed file against deletion, or lifts the protection.
--
-- Return_Status:
--   0: success
--   1: the path is not valid
--   3: the file's privileges forbid this
--   5: no such file
--   6: the device reported an error
--   12: some other file manager error
--   28: the file is open
--   29: another operation has the file reserved
--   36: the file is out of reach, as when the History Module has failed
-- @background
-- @section AM C.6.20
SUBROUTINE File$Protect_File (
&   Return_Status       : OUT NUMBER;  -- one of the codes above
&   File_Manager_Status : OUT NUMBER;  -- more detail when the file manager refused @file-manager
&   Path                : IN STRING;   -- full path of the file @path file
&   Protect             : IN LOGICAL)  -- On protects, Off unprotects

-- Looks up a state of a self-defining enumeration by its name.
--
-- The block aborts if Param_Name is no self-defining enumeration with such a state, or if SDE_Value is neither a Number
-- nor an enumeration. An enumeration stands for the position of its state.
--
-- Status:
--   0: success
--   18: a parameter could not be fetched or stored
--   19: the state name or the parameter is not valid
-- @background
-- @section AM C.6.21
SUBROUTINE File$Convert_SDE_to_Internal (
&   Status     : OUT NUMBER;   -- one of the codes above
&   State_Name : IN STRING;    -- the name to look up
&   Param_Name : IN cl_type;   -- the parameter that defines the states @takes parameter
&   SDE_Value  : OUT cl_type)  -- receives its position, counted from 0 @takes number | enumeration

-- Gives the name of a state of a self-defining enumeration.
--
-- The block aborts if Param_Name is no self-defining enumeration with such a state, or if SDE_Value is neither a Number
-- nor an enumeration. An enumeration stands for the position of its state.
--
-- Status:
--   0: success
--   18: a parameter could not be fetched or stored
--   19: the state name or the parameter is not valid
-- @background
-- @section AM C.6.22
SUBROUTINE File$Convert_SDE_to_ASCII (
&   Status     : OUT NUMBER;  -- one of the codes above
&   State_Name : OUT STRING;  -- receives the name
&   Param_Name : IN cl_type;  -- the parameter that defines the states @takes parameter
&   SDE_Value  : IN cl_type)  -- position of the state, counted from 0 @takes number | enumeration

-- Reports the size of a History Module volume and how much of it is used.
--
-- Return_Status:
--   0: success
--   1: the path is not valid
--   9: the volume is unknown, or not mounted
--   12: some other file manager error
-- @background
-- @section AM C.6.23
SUBROUTINE File$Get_Volume_Statistics (
&   Return_Status       : OUT NUMBER;  -- one of the codes above
&   File_Manager_Status : OUT NUMBER;  -- more detail when the file manager refused @file-manager
&   Volume_Size         : OUT NUMBER;  -- sectors in all
&   Amount_Allocated    : OUT NUMBER;  -- sectors taken by files
&   Path                : IN STRING)   -- full path of any file on the volume; it need not exist @path file

-- Makes a string of one character from its ASCII code.
--
-- This is the way to get characters such as line feed (10) that cannot be typed.
--
-- Return_Status:
--   0: success
--   33: an argument is out of range
-- @section AM C.6.24
SUBROUTINE File$Create_Character (
&   Return_Status : OUT NUMBER;  -- one of the codes above
&   Char_Output   : OUT STRING;  -- receives the character
&   Decimal_Input : IN NUMBER)   -- the code @range 0..256

-- Gives a terse text for a file manager status code.
-- @section AM C.6.25
SUBROUTINE File$Convert_FM_Status (
&   ASCII_File_Manager_Status : OUT STRING;   -- receives the text
&   File_Manager_Status       : IN NUMBER;    -- the code from another call
&   Status                    : OUT LOGICAL)  -- On if the code is a known one

-- Chooses whether File$Get_Field skips leading blanks when it reads a string.
--
-- Return_Status:
--   0: success
--   13: the file number is not valid
--   20: the file control table could not be read
--   34: the file number belongs to another block
-- @background
-- @section AM C.6.26
SUBROUTINE File$Strip_Blanks (
&   Return_Status : OUT NUMBER;  -- one of the codes above
&   File_Number   : IN NUMBER;   -- from File$Open_File
&   Strip         : IN LOGICAL)  -- On skips them, which is the default; Off keeps them

-- Copies a string with its letters turned into capitals.
-- @section AM C.6.27
SUBROUTINE File$Upper_Case (
&   Converted_String  : OUT STRING;  -- receives the result
&   String_to_Convert : IN STRING)   -- the original

-- Deletes a file from a History Module or from removable media.
--
-- The History Module may be on another LCN.
--
-- Return_Status:
--   0: success
--   1: the path is not valid
--   3: the file's privileges forbid this
--   5: no such file
--   9: the volume is unknown, or not mounted
--   12: some other file manager error
--   28: the file is open
--   29: another operation has the file reserved
--   36: the file is out of reach, as when the History Module has failed
-- @background
-- @section AM C.6.28
SUBROUTINE File$Delete_File (
&   Return_Status     : OUT NUMBER;  -- one of the codes above
&   File_Manager_Stat : OUT NUMBER;  -- more detail when the file manager refused @file-manager
&   Path              : IN STRING)   -- full path of the file @path file

-- Creates a volume on a floppy or cartridge, formatting the medium if asked.
--
-- Every five files allowed for cost one sector.
--
-- Return_Status:
--   0: success
--   1: the path is not valid
--   6: the device reported an error
--   12: some other file manager error
--   33: an argument is out of range
--   42: the volume is not mounted
-- @background
-- @section AM C.6.29
SUBROUTINE File$Create_Volume (
&   Return_Status     : OUT NUMBER;  -- one of the codes above
&   File_Manager_Stat : OUT NUMBER;  -- more detail when the file manager refused @file-manager
&   Max_Num_Files     : IN NUMBER;   -- files to allow for: at least 26, and at most 300 on a floppy
&   Format            : IN LOGICAL;  -- On formats the medium before initializing it
&   Mem_Dir_Opt       : IN LOGICAL;  -- On keeps the file locators in memory
&   Volume_id         : IN STRING;   -- label of up to 20 characters, with no leading blank
&   Path              : IN STRING)   -- the volume, as PN:nn>DEV:xxmm>volume> @path volume

-- Creates a directory on a floppy or cartridge, which can hold 63 of them.
--
-- Return_Status:
--   0: success
--   1: the path is not valid
--   6: the device reported an error
--   12: some other file manager error
--   41: the volume name occurs twice
--   42: the volume is not mounted
--   43: the directory name occurs twice
--   49: the directory name is too long
-- @background
-- @section AM C.6.30
SUBROUTINE File$Create_Directory (
&   Return_Status     : OUT NUMBER;  -- one of the codes above
&   File_Manager_Stat : OUT NUMBER;  -- more detail when the file manager refused @file-manager
&   Path              : IN STRING;   -- the volume, as PN:nn>DEV:xxmm>volume> @path volume
&   Directory_name    : IN STRING)   -- name of the new directory, 1 to 4 characters @path directory-name

-- Deletes an empty directory from a floppy or cartridge.
--
-- Return_Status:
--   0: success
--   1: the path is not valid
--   6: the device reported an error
--   12: some other file manager error
--   41: the volume name occurs twice
--   42: the volume is not mounted
--   44: no such directory
--   45: the directory still holds files
--   49: the directory name is too long
-- @background
-- @section AM C.6.31
SUBROUTINE File$Delete_Directory (
&   Return_Status     : OUT NUMBER;  -- one of the codes above
&   File_Manager_Stat : OUT NUMBER;  -- more detail when the file manager refused @file-manager
&   Path              : IN STRING;   -- the volume, as PN:nn>DEV:xxmm>volume> @path volume
&   Directory_name    : IN STRING)   -- name of the directory @path directory-name

-- Lists the files that match a pattern, in batches of up to 26.
--
-- Start with File_List_Number at 0, inspect the batch with File$Get_File_Attributes, and call again until
-- Number_of_files is 0. Then call File$Read_Directory_Complete. Up to 10 lists can be open at once.
--
-- A question mark matches any one character; trailing ones also match nothing.
--
-- Return_Status:
--   0: success
--   1: the path is not valid
--   6: the device reported an error
--   9: the volume is unknown, or not mounted
--   12: some other file manager error
--   20: the file control table could not be read
--   22: too many files are open
--   23: out of buffer memory
--   36: the file is out of reach, as when the History Module has failed
--   41: the volume name occurs twice
--   42: the volume is not mounted
--   44: no such directory
--   46: the AM is seriously corrupted
--   47: the pattern has no wildcard
--   48: the list number is not valid
-- @background
-- @section AM C.6.32
SUBROUTINE File$Read_Directory (
&   Return_Status     : OUT NUMBER;     -- one of the codes above
&   File_Manager_Stat : OUT NUMBER;     -- more detail when the file manager refused @file-manager
&   Number_of_files   : OUT NUMBER;     -- files in this batch
&   File_List_Number  : IN OUT NUMBER;  -- 0 starts a list and returns its number
&   Path              : IN STRING;      -- path of the directory, without a file name @path directory
&   File_Name_and_ext : IN STRING)      -- the pattern, with at least one question mark @path pattern

-- Gives the name, size and date of a file listed by File$Read_Directory.
--
-- Return_Status:
--   0: success
--   20: the file control table could not be read
--   33: an argument is out of range
--   48: the list number is not valid
-- @background
-- @section AM C.6.33
SUBROUTINE File$Get_File_Attributes (
&   Return_Status     : OUT NUMBER;  -- one of the codes above
&   File_Name_and_ext : OUT STRING;  -- name and extension
&   File_Size         : OUT NUMBER;  -- size in words, for a file of fixed-length records
&   Time_Stamp        : OUT TIME;    -- when the file was created
&   File_Number       : IN NUMBER;   -- position of the file in the current batch
&   File_List_Number  : IN NUMBER)   -- from File$Read_Directory

-- Frees a list made by File$Read_Directory.
--
-- Return_Status:
--   0: success
--   6: the device reported an error
--   12: some other file manager error
--   42: the volume is not mounted
--   46: the AM is seriously corrupted
--   48: the list number is not valid
-- @background
-- @section AM C.6.34
SUBROUTINE File$Read_Directory_Complete (
&   Return_Status     : OUT NUMBER;  -- one of the codes above
&   File_Manager_Stat : OUT NUMBER;  -- more detail when the file manager refused @file-manager
&   File_List_Number  : IN NUMBER)   -- the list to free

-- Lists the directories of a volume.
--
-- Anything but a string array of 63 or more elements aborts the block. About 3300 words of stack are needed, so make
-- the call from a subroutine, which frees them on return.
--
-- Return_Status:
--   0: success
--   1: the path is not valid
--   6: the device reported an error
--   9: the volume is unknown, or not mounted
--   12: some other file manager error
--   18: a parameter could not be fetched or stored
--   25: the reference list number is not valid
-- @background
-- @section AM C.6.35
SUBROUTINE File$Get_Volume_Directories (
&   Return_Status      : OUT NUMBER;   -- one of the codes above
&   DA_Status          : OUT NUMBER;   -- the data access code when a fetch or store failed
&   File_Manager_Stat  : OUT NUMBER;   -- more detail when the file manager refused @file-manager
&   Max_Number_Files   : OUT NUMBER;   -- how many files the volume allows
&   No_of_Directories  : OUT NUMBER;   -- how many directories it has
&   Identifier_String  : OUT STRING;   -- the label of the volume
&   Directory_id_Array : OUT cl_type;  -- receives one string for each directory @takes string array 63
&   Path               : IN STRING)    -- a path on the volume; a file name is optional @path any

-- Creates a volume on a floppy or cartridge, with room to describe each file and directory.
--
-- It works like File$Create_Volume. The descriptors cost a further (Max_Num_Files + 63) / 4 sectors.
--
-- Return_Status:
--   0: success
--   1: the path is not valid
--   6: the device reported an error
--   12: some other file manager error
--   33: an argument is out of range
--   42: the volume is not mounted
-- @background
-- @section AM C.6.36
SUBROUTINE File$Create_Volume_With_Descriptors (
&   Return_Status     : OUT NUMBER;  -- one of the codes above
&   File_Manager_Stat : OUT NUMBER;  -- more detail when the file manager refused @file-manager
&   Max_Num_Files     : IN NUMBER;   -- files to allow for: at least 26, and at most 300 on a floppy
&   Format            : IN LOGICAL;  -- On formats the medium before initializing it
&   Mem_Dir_Opt       : IN LOGICAL;  -- On keeps the file locators in memory
&   Volume_id         : IN STRING;   -- label of up to 20 characters, with no leading blank
&   Path              : IN STRING)   -- the volume, as PN:nn>DEV:xxmm>volume> @path volume

-- Changes the label of a volume.
--
-- Return_Status:
--   0: success
--   1: the path is not valid
--   6: the device reported an error
--   12: some other file manager error
--   33: an argument is out of range
--   42: the volume is not mounted
-- @background
-- @section AM C.6.37
SUBROUTINE File$Modify_Volume_ID_String (
&   Return_Status     : OUT NUMBER;  -- one of the codes above
&   File_Manager_Stat : OUT NUMBER;  -- more detail when the file manager refused @file-manager
&   Volume_id         : IN STRING;   -- label of up to 20 characters, with no leading blank
&   Path              : IN STRING)   -- path of the volume, without a file name @path directory

-- Sets or removes the descriptor of a file.
--
-- Return_Status:
--   0: success
--   1: the path is not valid
--   12: some other file manager error
--   41: the volume name occurs twice
--   42: the volume is not mounted
--   43: the directory name occurs twice
--   49: the directory name is too long
--   50: the volume has no descriptors
-- @background
-- @section AM C.6.38
SUBROUTINE File$Modify_File_Descriptor (
&   Return_Status     : OUT NUMBER;  -- one of the codes above
&   File_Manager_Stat : OUT NUMBER;  -- more detail when the file manager refused @file-manager
&   Descriptor        : IN STRING;   -- the new text, padded or cut to 64 characters; blanks remove it
&   Path              : IN STRING)   -- full path of the file @path file

-- Sets or removes the descriptor of a directory.
--
-- Return_Status:
--   0: success
--   1: the path is not valid
--   12: some other file manager error
--   41: the volume name occurs twice
--   42: the volume is not mounted
--   43: the directory name occurs twice
--   49: the directory name is too long
--   50: the volume has no descriptors
-- @background
-- @section AM C.6.39
SUBROUTINE File$Modify_Directory_Descriptor (
&   Return_Status     : OUT NUMBER;  -- one of the codes above
&   File_Manager_Stat : OUT NUMBER;  -- more detail when the file manager refused @file-manager
&   Descriptor        : IN STRING;   -- the new text, padded or cut to 64 characters; blanks remove it
&   Path              : IN STRING)   -- path of the directory, without a file name @path directory

-- Gives the descriptor of a file listed by File$Read_Directory.
--
-- Return_Status:
--   0: success
--   20: the file control table could not be read
--   33: an argument is out of range
--   48: the list number is not valid
-- @background
-- @section AM C.6.40
SUBROUTINE File$Get_File_Descriptor (
&   Return_Status    : OUT NUMBER;  -- one of the codes above
&   File_Descriptor  : OUT STRING;  -- receives the 64 characters
&   File_Number      : IN NUMBER;   -- position of the file in the current batch
&   File_List_Number : IN NUMBER)   -- from File$Read_Directory

-- Lists the directories of a volume with their descriptors.
--
-- Each string has 4 characters of name, a blank and 64 characters of descriptor.
--
-- Anything but a string array of 63 or more elements aborts the block. About 3300 words of stack are needed, so make
-- the call from a subroutine, which frees them on return.
--
-- Return_Status:
--   0: success
--   1: the path is not valid
--   9: the volume is unknown, or not mounted
--   12: some other file manager error
--   18: a parameter could not be fetched or stored
--   25: the reference list number is not valid
-- @background
-- @section AM C.6.41
SUBROUTINE File$Get_Volume_Directories_D (
&   Return_Status      : OUT NUMBER;   -- one of the codes above
&   DA_Status          : OUT NUMBER;   -- the data access code when a fetch or store failed
&   File_Manager_Stat  : OUT NUMBER;   -- more detail when the file manager refused @file-manager
&   Max_Number_Files   : OUT NUMBER;   -- how many files the volume allows
&   No_of_Directories  : OUT NUMBER;   -- how many directories it has
&   Identifier_String  : OUT STRING;   -- the label of the volume
&   Directory_id_Array : OUT cl_type;  -- receives one string for each directory @takes string array 63
&   Path               : IN STRING)    -- a path on the volume; a file name is optional @path any
