//! What exported points, the dictionary and the compiler's listings tell. Only a listing can prove an error.

super::declare! {
    DAMAGED_RECORD "damaged-record" Warning "A record of an exception-build file that cannot be read in full";
    UNKNOWN_POINT "unknown-point" Warning "A tag that the exports do not have";
    UNKNOWN_PARAMETER "unknown-parameter" Warning "A slip from a known parameter, or a parameter of another type of point";
    VIEW_ONLY_PARAMETER "view-only-parameter" Warning "A store into a parameter that can only be read";
    REFUSED_STORE "refused-store" Warning "A store that the point refuses, by its mode or its limits";
    SERIAL_STORAGE "serial-storage" Warning "A LOCAL on the part of an array point that a serial interface feeds";
    WRONG_POINT_TYPE "wrong-point-type" Warning "A point of a type that cannot be used in this way";
    OTHER_NODE "other-node" Warning "A point of another node, used without READ or WRITE";
    OTHER_NETWORK "other-network" Warning "A point that a sequence cannot reach at all";
    TRANSFER_DIRECTION "transfer-direction" Warning "A READ or WRITE that goes the wrong way, or stays in its own node";
    TOO_MANY_PREFETCHES "too-many-prefetches" Warning "More than 12 I/O parameters read in one step";
    MISPLACED_PREFETCH "misplaced-prefetch" Warning "An I/O parameter where nothing is prefetched";

    COMPILER_ERROR "compiler-error" Error "An error in the compiler's listing";
    COMPILER_WARNING "compiler-warning" Warning "A warning in the compiler's listing";
    COMPILER_NOTE "compiler-note" Info "A note in the compiler's listing";
    UNREADABLE_LISTING "unreadable-listing" Warning "A listing whose messages cannot be read";
    COMPILER_ACCEPTED "compiler-accepted" Info "An error of ours in a statement that the compiler accepted";
}
