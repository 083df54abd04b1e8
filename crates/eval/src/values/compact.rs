//! A copying garbage collector for the top of scratch space, with one root.
//!
//! An object is always made after its items. So nothing below a mark points above it, and copying
//! the live objects in order of address moves every item before the object that holds it.

use hashbrown::HashMap;

use super::{Heap, Value};

impl Heap {
    /// Frees scratch space from `mark` on, except what `root` reaches. Returns the moved root.
    pub(crate) fn compact(&mut self, mark: usize, root: Value) -> Value {
        let mut moved: HashMap<Value, Value, foldhash::fast::FixedState> = HashMap::default();
        let is_above = |value: &Value| value.is_scratch() && value.scratch_address() >= mark;
        let mut live = Vec::new();
        let mut live_words = 0;
        let mut pending = Vec::from_iter(Some(root).filter(is_above));
        while let Some(object) = pending.pop() {
            if moved.insert(object, object).is_some() {
                continue;
            }
            let items = self.items(object);
            live_words += 1 + items.len();
            if mark + live_words > self.scratch_used() {
                // Slices that share their items would take more room as copies.
                return root;
            }
            live.push(object);
            pending.extend(items.iter().copied().filter(is_above));
        }
        live.sort_by_key(|object| object.scratch_address());
        let mut words = Vec::with_capacity(live_words);
        for object in live {
            let (kind, items) = self.open(object);
            moved.insert(object, Value::object(mark + words.len(), true, object.is_symbolic()));
            words.push(kind.header(items.len()));
            words.extend(items.iter().map(|item| if is_above(item) { moved[item] } else { *item }));
        }
        self.truncate_scratch(mark);
        for word in words {
            self.push(word);
        }
        moved.get(&root).copied().unwrap_or(root)
    }
}
