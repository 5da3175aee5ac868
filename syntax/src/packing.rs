//! Short texts as numbers, which take no loop to hash or to compare.

/// It leaves two bytes of the number free.
pub(crate) const LONGEST_PACKED: usize = 14;

/// The first `length` bytes of `text`, if those are few. It reads past them and masks that off, which takes no branch
/// on their number. So near the end of a text it gives nothing.
#[inline(always)]
pub(crate) fn first_bytes(text: &[u8], length: usize) -> Option<u128> {
    const MASKS: [u128; LONGEST_PACKED + 1] = {
        let (mut masks, mut length) = ([0; _], 0);
        while length <= LONGEST_PACKED {
            masks[length] = (1 << (8 * length)) - 1;
            length += 1;
        }
        masks
    };
    Some(u128::from_le_bytes(*text.first_chunk()?) & MASKS.get(length)?)
}
