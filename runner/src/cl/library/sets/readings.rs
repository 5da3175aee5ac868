//! Our choices where the manual's appendices are silent.

use crate::world::{Reading, readings};

readings! {
    RANDOM "A random number was drawn. Ours repeat in every run, and `assume seed = ...` gives others; the system seeds \
            its own from the clock (CL/AM E.4.3).";
    STOPWATCH "AMCL02$Get_Time was called. We count from the scenario's start, and statements take no time (CL/AM E.4.5).";
    UNCHANGED "A matrix calculation met a bad or infinite value. We leave its result as it was; the system may have \
               stored part of it (CL/AM E.4.20).";
    SINGULAR "A matrix was singular, or nearly so. We refuse one whose pivot is negligible in single precision; the \
              manual gives no threshold (CL/AM E.4.25).";
    RIGHT_DIVISION "XA = B was solved for matrices that are not square. We take each vector to be a row, as the equation \
                    needs; the manual speaks only of columns (CL/AM E.4.25).";
    SIGNS "A matrix was decomposed. The singular values are fixed, but the system's vectors may differ, as in their \
           signs (CL/AM E.4.26).";
    MATH_STATUS "A routine of AMCL02 failed in a way for which the manual names no status. We give the nearest one \
                 (CL/AM E.6).";
    FAILED_ITEM "An item of a list could not be fetched. We leave its destination as it was (CL/AM F.4.19).";
    NO_SEGMENT "A custom data segment was not found. A point has only those that the scenario loads on it, each under the \
                name of its file (CL/AM 4.3.7.5, F.3.5).";
    DATA_ACCESS "A routine failed with a data access code. Those are in a manual that we lack, so we give 1 (CL/AM C.2.3, \
                 F.3.5).";
    FILE_STATUS "A file routine failed in a way for which the manual names no status. We give the nearest one (CL/AM C.7, \
                 4.10, 4.11).";
    MEDIUM "A path led to a floppy or cartridge. We take it to be mounted, with room, and to have that directory (CL/AM \
            C.2.2).";
    UNIQUE_NAME "A new file had question marks in its name. We take the lowest digits that are free; the system may take \
                 any (CL/AM C.2.10).";
    LISTING "A directory with several files was listed. We go by their names; the manual gives no order (CL/AM C.6.32).";
    FILE_SIZE "The size of a file was asked for. We give a word for every two characters; the manual defines it only for \
               records of fixed length (CL/AM C.6.33).";
    FIELD_FORMAT "A field was written in a format that the manual's examples do not explain. The language of formats is in \
                  a manual that we lack, so the text or the status is an approximation (CL/AM C.6.3).";
    FIELD_NUMBER "A field that was read as a number held more than a sign, digits and a point. We take an exponent after \
                  E, and nothing else; the manual gives no syntax (CL/AM C.6.7).";
    SHORT_FIELD "A string was read from a field that had fewer characters than its width. We give those that are there \
                 (CL/AM C.6.7).";
    NO_DELIMITER "A string without the delimiter was searched for a field. We fail, as the manual says for a record \
                  (CL/AM C.6.14).";
    AFTER_FILL "A part of a text was filled with blanks. We leave the pointer after them; the manual does not say (CL/AM \
                C.6.16).";
    LAST_CHARACTER "The character 256 was asked for. We refuse it, although the manual's range includes it (CL/AM C.6.24).";
}
