-- The math library: matrices, statistics, random numbers and timing.
--
-- A matrix is a Number array of one or two dimensions. Size arguments select its top left part, counted from 1; a size
-- beyond the array aborts the block. Large matrices live in work areas, which only background blocks can use: create,
-- reserve and initialize an area, then create matrices in it and pass their names.
--
-- Ret_Status, though the manual names no routine that gives it:
--   14: only a background block can use a matrix in a work area
--   23: the matrix must be a custom parameter

-- Calculates the mean and the standard deviation of part of an array.
--
-- Needs an HMPU processor.
--
-- Ret_Status:
--   0: success
--   1: a bad value went into the calculation or came out of it
--   2: internal error in the reference list, to be reported to Honeywell
--   3: an argument is bad or out of range
--   4: a CL error; see CL_Error_Status
--   9: fewer than two values are usable
--   27: the AM lacks an HMPU processor
-- @section AM E.4.2
SUBROUTINE AMCL02$Standard_Deviation (
&   Ret_Status         : OUT NUMBER;    -- one of the codes above
&   CL_Error_Status    : OUT CLERRSTS;  -- the reason when Ret_Status is 4
&   Mean               : OUT NUMBER;    -- receives the mean
&   Standard_Deviation : OUT NUMBER;    -- receives the standard deviation
&   Source_Array       : IN cl_type;    -- the values, LOCAL or custom @takes number vector
&   Number_of_Items    : IN NUMBER;     -- how many elements to use
&   Starting_Offset    : IN NUMBER;     -- first element to use, counted from 1 whatever the lower bound is
&   Bad_Value_Flag     : IN LOGICAL)    -- On skips bad and infinite values, Off fails on them

-- Draws a random number spread evenly between 0 and 1.
--
-- Ret_Status:
--   0: success
--   7: internal error, to be reported to Honeywell
-- @section AM E.4.3
SUBROUTINE AMCL02$Uniform_Random_Number (
&   Ret_Status    : OUT NUMBER;  -- one of the codes above
&   Random_Number : OUT NUMBER)  -- receives the number

-- Draws a random number from the normal distribution of mean 0 and variance 1.
--
-- Ret_Status:
--   0: success
--   7: internal error, to be reported to Honeywell
-- @section AM E.4.4
SUBROUTINE AMCL02$Normal_Random_Number (
&   Ret_Status    : OUT NUMBER;  -- one of the codes above
&   Random_Number : OUT NUMBER)  -- receives the number

-- Reads the clock to a tenth of a millisecond, for timing code with AMCL02$Subtract_Time.
--
-- The difference of two readings is processor time in a foreground block, and elapsed time in a background block.
-- @section AM E.4.5
SUBROUTINE AMCL02$Get_Time (
&   Seconds         : OUT NUMBER;  -- the seconds of the reading
&   Tenths_of_msecs : OUT NUMBER)  -- its tenths of milliseconds

-- Gives the milliseconds between two readings of AMCL02$Get_Time.
-- @section AM E.4.6
SUBROUTINE AMCL02$Subtract_Time (
&   Result           : OUT NUMBER;  -- stop minus start, or 0 if that is a bad value
&   Seconds1         : IN NUMBER;   -- seconds at the start
&   Tenths_of_Msecs1 : IN NUMBER;   -- tenths of milliseconds at the start
&   Seconds2         : IN NUMBER;   -- seconds at the stop
&   Tenths_of_Msecs2 : IN NUMBER)   -- tenths of milliseconds at the stop

-- Fills a LOCAL matrix, row by row, from a custom array parameter.
--
-- The parameter needs at least Dest_Rows * Dest_Columns elements. Bad values are copied.
--
-- Ret_Status:
--   0: success
--   2: internal error in the reference list, to be reported to Honeywell
--   3: an argument is bad or out of range
--   4: a CL error; see CL_Error_Status
-- @section AM E.4.7
SUBROUTINE AMCL02$CDS_Array_to_Local_Matrix (
&   Ret_Status        : OUT NUMBER;    -- one of the codes above
&   CL_Error_Status   : OUT CLERRSTS;  -- the reason when Ret_Status is 4
&   Destination_Array : OUT cl_type;   -- the matrix to fill @takes local number array
&   Dest_Rows         : IN NUMBER;     -- rows to fill; 0 for all
&   Dest_Columns      : IN NUMBER;     -- columns to fill; 0 for all
&   Source_Array      : IN cl_type)    -- the custom array to read @takes parameter array

-- Copies a LOCAL matrix, row by row, into a custom array parameter.
--
-- The smaller of the two decides how much is copied. A bad value stops the copy there, with BadValst.
--
-- Ret_Status:
--   0: success
--   2: internal error in the reference list, to be reported to Honeywell
--   3: an argument is bad or out of range
--   4: a CL error; see CL_Error_Status
-- @section AM E.4.8
SUBROUTINE AMCL02$Local_Matrix_to_CDS_Array (
&   Ret_Status        : OUT NUMBER;    -- one of the codes above
&   CL_Error_Status   : OUT CLERRSTS;  -- the reason when Ret_Status is 4
&   Destination_Array : OUT cl_type;   -- the custom array to fill @takes parameter array
&   Source_Rows       : IN NUMBER;     -- rows to copy; 0 for all
&   Source_Columns    : IN NUMBER;     -- columns to copy; 0 for all
&   Source_Array      : IN cl_type)    -- the matrix to read @takes local number array

-- Sets aside memory for large matrices, until the AM is restarted.
--
-- The memory comes from the additional module memory configured for the node. Allow 4*n*n + 15*n words to invert a
-- matrix of order n, plus 2*rows*columns + 2*rows + 20 words for each matrix. Reserve and initialize the area before
-- use.
--
-- Ret_Status:
--   0: success
--   3: an argument is bad or out of range
--   5: a work area of that name exists
--   7: internal error, to be reported to Honeywell
--   10: the limit on work areas is reached
--   11: not enough memory
-- @background
-- @section AM E.4.9
SUBROUTINE AMCL02$Create_Work_Area (
&   Ret_Status    : OUT NUMBER;  -- one of the codes above
&   Area_Name     : IN STRING;   -- name for the area, up to 8 characters
&   Size_in_Words : IN NUMBER)   -- its size

-- Claims a work area for the bound point, which can hold one at a time.
--
-- Ret_Status:
--   0: success
--   7: internal error, to be reported to Honeywell
--   12: no such work area
--   13: the work area is reserved already
--   29: this point holds another work area
-- @background
-- @section AM E.4.10
SUBROUTINE AMCL02$Reserve_Work_Area (
&   Ret_Status : OUT NUMBER;  -- one of the codes above
&   Work_Area  : OUT NUMBER;  -- identifies the area in later calls
&   Area_Name  : IN STRING)   -- name of the work area

-- Gives up a work area and its matrices, so that another point can reserve it.
--
-- Ret_Status:
--   0: success
--   7: internal error, to be reported to Honeywell
--   12: no such work area
--   13: another point has reserved the work area
-- @background
-- @section AM E.4.11
SUBROUTINE AMCL02$Release_Work_Area (
&   Ret_Status : OUT NUMBER;  -- one of the codes above
&   Area_Name  : IN STRING)   -- name of the work area

-- Sets up a reserved work area for matrices.
--
-- Inversion takes 4*n*n + 15*n words of the area, where n is Invert_Order.
--
-- Needs an HMPU processor.
--
-- Ret_Status:
--   0: success
--   3: an argument is not finite
--   11: not enough memory
--   12: no such work area
--   13: another point has reserved the work area
--   18: the work area is initialized already
--   27: the AM lacks an HMPU processor
-- @background
-- @section AM E.4.12
SUBROUTINE AMCL02$Init_Matrix_Work_Area (
&   Ret_Status   : OUT NUMBER;  -- one of the codes above
&   Area_Name    : IN STRING;   -- name of the work area
&   Invert_Order : IN NUMBER)   -- order of the largest matrix to invert

-- Sets up a reserved work area for matrices, with room for AMCL02$SVD as well.
--
-- Give 0 as the size for a calculation that is not needed.
--
-- Needs an HMPU processor and release 401 or later.
--
-- Ret_Status:
--   0: success
--   3: an argument is not finite
--   11: not enough memory
--   12: no such work area
--   13: another point has reserved the work area
--   18: the work area is initialized already
--   27: the AM lacks an HMPU processor
-- @background
-- @section AM E.4.13
SUBROUTINE AMCL02$Init_Matrix_Work_Area2 (
&   Ret_Status   : OUT NUMBER;  -- one of the codes above
&   Area_Name    : IN STRING;   -- name of the work area
&   Invert_Order : IN NUMBER;   -- order of the largest matrix to invert
&   SVD_Rows     : IN NUMBER;   -- most rows of a matrix to decompose
&   SVD_Columns  : IN NUMBER)   -- most columns of a matrix to decompose

-- Reports the size, owner and state of a work area.
--
-- Ret_Status:
--   0: success
--   3: an argument is not finite
--   12: no such work area
--   15: the work area number is out of range
--
-- Work_Area_Type:
--   0: no memory is allocated
--   1: allocated, but not initialized
--   2: set up for matrices
-- @background
-- @section AM E.4.14
SUBROUTINE AMCL02$Get_Work_Area_Info (
&   Ret_Status      : OUT NUMBER;     -- one of the codes above
&   Work_Area       : IN OUT NUMBER;  -- number of the work area; 0 looks it up by name @optional
&   Area_Name       : IN OUT STRING;  -- name of the work area
&   Size            : OUT NUMBER;     -- words in all
&   Reserving_Point : OUT STRING;     -- name of the point that holds it
&   Free_Space      : OUT NUMBER;     -- words still free
&   Work_Area_Type  : OUT NUMBER)     -- its state, as listed above

-- Reports how a work area is set up for matrices.
--
-- Needs an HMPU processor.
--
-- Ret_Status:
--   0: success
--   3: an argument is not finite
--   12: no such work area
--   15: the work area number is out of range
--   19: the work area is not set up for matrices
--   27: the AM lacks an HMPU processor
-- @background
-- @section AM E.4.15
SUBROUTINE AMCL02$Get_Matrix_Work_Area_Info (
&   Ret_Status         : OUT NUMBER;     -- one of the codes above
&   Work_Area          : IN OUT NUMBER;  -- number of the work area; 0 looks it up by name @optional
&   Area_Name          : IN OUT STRING;  -- name of the work area
&   Invert_Order       : OUT NUMBER;     -- order of the largest matrix that it can invert
&   Number_of_Matrices : OUT NUMBER)     -- how many matrices it holds

-- Reports the size of a matrix in a work area.
--
-- Needs an HMPU processor.
--
-- Ret_Status:
--   0: success
--   3: an argument is not finite
--   12: no such work area
--   17: a matrix index is out of range
--   19: the work area is not set up for matrices
--   21: no such matrix
--   27: the AM lacks an HMPU processor
-- @background
-- @section AM E.4.16
SUBROUTINE AMCL02$Get_Matrix_Info (
&   Ret_Status    : OUT NUMBER;     -- one of the codes above
&   Work_Area     : IN NUMBER;      -- from AMCL02$Reserve_Work_Area
&   Matrix_Number : IN OUT NUMBER;  -- number of the matrix; 0 looks it up by name @optional
&   Matrix_Name   : IN OUT STRING;  -- name of the matrix
&   Rows          : OUT NUMBER;     -- how many rows it has
&   Columns       : OUT NUMBER)     -- how many columns it has

-- Creates a named matrix in the reserved work area.
--
-- An area holds up to 50 matrices, which last until it is released.
--
-- Ret_Status:
--   0: success
--   3: an argument is not finite
--   11: not enough memory
--   13: another point has reserved the work area
--   15: the work area number is out of range
--   16: a matrix of that name exists
--   19: the work area is not set up for matrices
-- @background
-- @section AM E.4.17
SUBROUTINE AMCL02$Create_Matrix (
&   Ret_Status    : OUT NUMBER;  -- one of the codes above
&   Work_Area     : IN NUMBER;   -- from AMCL02$Reserve_Work_Area
&   Matrix_Number : OUT NUMBER;  -- identifies the matrix in later calls
&   Matrix_Name   : IN STRING;   -- name for the matrix, up to 8 characters
&   Rows          : IN NUMBER;   -- how many rows
&   Columns       : IN NUMBER;   -- how many columns
&   Initial_value : IN NUMBER)   -- the value given to every element

-- Sets one element of a matrix in a work area.
--
-- Ret_Status:
--   0: success
--   3: an argument is not finite
--   13: another point has reserved the work area
--   15: the work area number is out of range
--   17: a matrix index is out of range
--   19: the work area is not set up for matrices
--   21: no such matrix
--   25: the name and the number are not of the same matrix
-- @background
-- @section AM E.4.18
SUBROUTINE AMCL02$Put_Element (
&   Ret_Status    : OUT NUMBER;  -- one of the codes above
&   Work_Area     : IN NUMBER;   -- from AMCL02$Reserve_Work_Area
&   Matrix_Number : IN NUMBER;   -- from AMCL02$Create_Matrix; 0 searches by name, which is slower
&   Matrix_Name   : IN STRING;   -- name of the matrix
&   Row           : IN NUMBER;   -- row of the element
&   Column        : IN NUMBER;   -- column of the element
&   'Value        : IN NUMBER)   -- the value to store

-- Reads one element of a matrix in a work area.
--
-- Ret_Status:
--   0: success
--   3: an argument is not finite
--   13: another point has reserved the work area
--   15: the work area number is out of range
--   17: a matrix index is out of range
--   19: the work area is not set up for matrices
--   21: no such matrix
--   25: the name and the number are not of the same matrix
-- @background
-- @section AM E.4.19
SUBROUTINE AMCL02$Get_Element (
&   Ret_Status    : OUT NUMBER;  -- one of the codes above
&   Work_Area     : IN NUMBER;   -- from AMCL02$Reserve_Work_Area
&   Matrix_Number : IN NUMBER;   -- from AMCL02$Create_Matrix; 0 searches by name, which is slower
&   Matrix_Name   : IN STRING;   -- name of the matrix
&   Row           : IN NUMBER;   -- row of the element
&   Column        : IN NUMBER;   -- column of the element
&   'Value        : OUT NUMBER)  -- receives the value

-- Adds two matrices, element by element.
--
-- Each matrix is a Number array, or a string that names a matrix in the reserved work area. A size of 0 stands for the
-- declared size. The result may replace an operand.
--
-- Needs an HMPU processor.
--
-- Ret_Status:
--   0: success
--   1: a bad value went into the calculation or came out of it
--   3: an argument is bad or out of range
--   12: no such work area
--   17: a matrix index is out of range
--   20: an argument has an unsuitable type
--   21: no such matrix
--   24: the sizes do not agree
--   27: the AM lacks an HMPU processor
-- @section AM E.4.20
SUBROUTINE AMCL02$Add_Matrices (
&   Ret_Status  : OUT NUMBER;   -- one of the codes above
&   Sum_Matrix  : OUT cl_type;  -- receives the sum @takes number array | string scalar
&   Rows        : IN NUMBER;    -- rows to use
&   Columns     : IN NUMBER;    -- columns to use
&   Add_Matrix1 : IN cl_type;   -- the first term @takes number array | string scalar
&   Add_Matrix2 : IN cl_type)   -- the second term @takes number array | string scalar

-- Subtracts one matrix from another, element by element.
--
-- Each matrix is a Number array, or a string that names a matrix in the reserved work area. A size of 0 stands for the
-- declared size. The result may replace an operand.
--
-- Needs an HMPU processor.
--
-- Ret_Status:
--   0: success
--   1: a bad value went into the calculation or came out of it
--   3: an argument is bad or out of range
--   12: no such work area
--   17: a matrix index is out of range
--   20: an argument has an unsuitable type
--   21: no such matrix
--   24: the sizes do not agree
--   27: the AM lacks an HMPU processor
-- @section AM E.4.21
SUBROUTINE AMCL02$Subtract_Matrices (
&   Ret_Status  : OUT NUMBER;   -- one of the codes above
&   Diff_Matrix : OUT cl_type;  -- receives the difference @takes number array | string scalar
&   Rows        : IN NUMBER;    -- rows to use
&   Columns     : IN NUMBER;    -- columns to use
&   Sub_Matrix1 : IN cl_type;   -- the matrix to subtract from @takes number array | string scalar
&   Sub_Matrix2 : IN cl_type)   -- the matrix to subtract @takes number array | string scalar

-- Multiplies two matrices.
--
-- Each matrix is a Number array, or a string that names a matrix in the reserved work area. A size of 0 stands for the
-- declared size. The product cannot also be a factor. The dot product of two vectors goes into a plain Number.
--
-- Needs an HMPU processor.
--
-- Ret_Status:
--   0: success
--   1: a bad value went into the calculation or came out of it
--   3: an argument is bad or out of range
--   5: the product is also a factor
--   12: no such work area
--   17: a matrix index is out of range
--   20: an argument has an unsuitable type
--   21: no such matrix
--   24: the sizes do not agree
--   27: the AM lacks an HMPU processor
-- @section AM E.4.22
SUBROUTINE AMCL02$Multiply_Matrices (
&   Ret_Status     : OUT NUMBER;   -- one of the codes above
&   Product_Matrix : OUT cl_type;  -- receives the product @takes number | string scalar
&   Product_Rows   : IN NUMBER;    -- rows of the product and of the left factor
&   Product_Cols   : IN NUMBER;    -- columns of the product and of the right factor
&   Mid_Rows_Cols  : IN NUMBER;    -- columns of the left factor and rows of the right one
&   Factor_Matrix1 : IN cl_type;   -- the left factor @takes number array | string scalar
&   Factor_Matrix2 : IN cl_type)   -- the right factor @takes number array | string scalar

-- Multiplies every element of a matrix by one number.
--
-- Each matrix is a Number array, or a string that names a matrix in the reserved work area. A size of 0 stands for the
-- declared size. The result may replace the operand.
--
-- Needs release 401 or later.
--
-- Ret_Status:
--   0: success
--   1: a bad value went into the calculation or came out of it
--   3: a reference number is bad (internal), or an argument is bad or out of range
--   12: no such work area
--   17: a matrix index is out of range
--   20: an argument has an unsuitable type
--   21: no such matrix
--   24: the sizes do not agree
-- @section AM E.4.23
SUBROUTINE AMCL02$Multiply_Scalar (
&   Ret_Status     : OUT NUMBER;   -- one of the codes above
&   Product_Matrix : OUT cl_type;  -- receives the product @takes number array | string scalar
&   Product_Rows   : IN NUMBER;    -- rows to use
&   Product_Cols   : IN NUMBER;    -- columns to use
&   Scalar         : IN NUMBER;    -- the number to multiply by
&   Factor         : IN cl_type)   -- the matrix to multiply @takes number array | string scalar

-- Swaps the rows and columns of a matrix.
--
-- Each matrix is a Number array, or a string that names a matrix in the reserved work area. A size of 0 stands for the
-- declared size. Arrays and names cannot be mixed. The result may replace the operand.
--
-- Needs an HMPU processor.
--
-- Ret_Status:
--   0: success
--   1: a bad value went into the calculation or came out of it
--   3: an argument is bad or out of range
--   12: no such work area
--   17: a matrix index is out of range
--   20: an argument has an unsuitable type
--   21: no such matrix
--   24: the sizes do not agree
--   27: the AM lacks an HMPU processor
--   28: work area matrices are mixed with arrays
-- @section AM E.4.24
SUBROUTINE AMCL02$Transpose_Matrix (
&   Ret_Status        : OUT NUMBER;   -- one of the codes above
&   Transposed_Matrix : OUT cl_type;  -- receives the transpose @takes number array | string scalar
&   Rows              : IN NUMBER;    -- rows of the source
&   Columns           : IN NUMBER;    -- columns of the source
&   Source_Matrix     : IN cl_type)   -- the matrix to transpose @takes number array | string scalar

-- Inverts a square matrix A, or solves AX = B or XA = B.
--
-- Each matrix is a Number array, or a string that names a matrix in the reserved work area. A size of 0 stands for the
-- declared size. Arrays and names cannot be mixed. The result may replace an operand.
--
-- An array can be of order 15 at most in a foreground block and 25 in a background block; larger matrices need a work
-- area.
--
-- Needs an HMPU processor.
--
-- Ret_Status:
--   0: success
--   1: a bad value went into the calculation or came out of it
--   2: internal error in the reference list, to be reported to Honeywell
--   3: an argument is bad or out of range
--   4: a CL error; see CL_Error_Status
--   6: the matrix is too large for a foreground block
--   7: internal error, to be reported to Honeywell
--   8: the matrix is singular, or nearly so
--   12: no such work area
--   17: a matrix index is out of range
--   20: an argument has an unsuitable type
--   21: no such matrix
--   24: the sizes do not agree
--   27: the AM lacks an HMPU processor
--   28: work area matrices are mixed with arrays
-- @section AM E.4.25
SUBROUTINE AMCL02$Matrix_Inversion (
&   Ret_Status      : OUT NUMBER;    -- one of the codes above
&   CL_Error_Status : OUT CLERRSTS;  -- the reason when Ret_Status is 4
&   Matrix_X        : OUT cl_type;   -- receives the inverse or the solution @takes number array | string scalar
&   Order           : IN NUMBER;     -- rows and columns of A
&   Vectors         : IN NUMBER;     -- columns of X and B; to invert, the same as Order, or 0
&   Matrix_A        : IN cl_type;    -- the coefficients @takes number array | string scalar
&   Matrix_B        : IN cl_type;    -- the right-hand side; ignored when inverting
&   Option          : IN NUMBER)     -- 0 inverts A, 1 solves AX = B, 2 solves XA = B

-- Finds the singular value decomposition A = U * S * transpose(V) of an m by n matrix.
--
-- Each matrix is a string that names a matrix in a work area set up by AMCL02$Init_Matrix_Work_Area2. The three results
-- need separate matrices, but one may replace A if it fits.
--
-- Needs an HMPU processor and release 401 or later.
--
-- Ret_Status:
--   0: success
--   1: a bad value went into the calculation or came out of it
--   2: internal error in the reference list, to be reported to Honeywell
--   3: an argument is bad or out of range
--   4: a CL error
--   6: the matrix is too large for a foreground block
--   7: internal error, to be reported to Honeywell
--   8: the matrix is singular, or nearly so
--   12: no such work area
--   17: a matrix index is out of range
--   20: an argument has an unsuitable type
--   21: no such matrix
--   24: the sizes do not agree
--   27: the AM lacks an HMPU processor
--   28: work area matrices are mixed with arrays
-- @section AM E.4.26
SUBROUTINE AMCL02$SVD (
&   Ret_Status         : OUT NUMBER;  -- one of the codes above
&   Data_Access_status : OUT NUMBER;  -- the data access code
&   Matrix_U           : IN cl_type;  -- names the m by m matrix that receives U, transposed @takes string scalar
&   Matrix_S           : IN cl_type;  -- names the column for the singular values, largest first @takes string scalar
&   Matrix_V           : IN cl_type;  -- names the n by n matrix that receives V @takes string scalar
&   Matrix_A           : IN cl_type;  -- names the matrix to decompose @takes string scalar
&   Rows               : IN NUMBER;   -- m, or 0 for all rows of A
&   Columns            : IN NUMBER)   -- n, or 0 for all columns of A
