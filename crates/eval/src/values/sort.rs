//! Merge sort, with insertion sort for short runs.

use std::cmp::Ordering;

use super::Value;

/// The standard sorts may panic on an order that is not total, as that of symbolic sets is not.
pub(crate) fn merge_sort(
    items: &mut [Value],
    buffer: &mut Vec<Value>,
    compare: &impl Fn(Value, Value) -> Ordering,
) {
    if items.len() <= 8 {
        for end in 1..items.len() {
            let mut at = end;
            while at > 0 && compare(items[at - 1], items[at]).is_gt() {
                items.swap(at - 1, at);
                at -= 1;
            }
        }
        return;
    }
    let middle = items.len() / 2;
    merge_sort(&mut items[..middle], buffer, compare);
    merge_sort(&mut items[middle..], buffer, compare);
    buffer.clear();
    buffer.extend_from_slice(&items[..middle]);
    let mut out = 0;
    let mut right = middle;
    for &left in buffer.iter() {
        while right < items.len() && compare(items[right], left).is_lt() {
            items[out] = items[right];
            out += 1;
            right += 1;
        }
        items[out] = left;
        out += 1;
    }
}
