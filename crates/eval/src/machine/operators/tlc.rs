//! The operators of the modules TLC and TLCExt: output, assertions, and facts about the run.

use std::hash::BuildHasher;

use interleave_model::Builtin;

use crate::machine::Machine;

use crate::fault::{EvalResult, Fault, FaultKind};
use crate::values::{Kind, Value};

impl Machine {
    pub(crate) fn unary_of_tlc(&mut self, op: Builtin, a: Value) -> EvalResult<Value> {
        match op {
            Builtin::ToString => {
                let is_interval = self.heap.kind(a) == Some(Kind::Interval);
                let value = if is_interval { a } else { self.materialize(a)? };
                Ok(self.heap.string(&self.heap.show(value)))
            }
            Builtin::ToJson => {
                let value = self.intern_for_state(a)?;
                let mut text = String::new();
                self.write_json(value, &mut text, 0)?;
                Ok(self.heap.string(&text))
            }
            Builtin::Fingerprint => {
                let value = self.materialize(a)?;
                let hash = foldhash::quality::FixedState::default().hash_one(self.heap.show(value));
                Ok(self.heap.int(hash as i32))
            }
            Builtin::ModelValueNamed if a.is_string() => {
                Ok(self.heap.model_value(a.payload() as u32))
            }
            Builtin::ModelValueNamed => self.expected("a string", a),
            Builtin::Permutations => self.permutations(a),
            Builtin::RandomElement => match self.random_element(a)? {
                Some(element) => Ok(element),
                None => self.fail(Fault::new("`RandomElement` is applied to the empty set")),
            },
            // With one argument this looks a key up, and with two it stores the key's value.
            Builtin::TlcCache => {
                self.note_impurity()?;
                let key = self.intern_for_state(a)?;
                Ok(self.facts.memo.get(key.bits().into()).unwrap_or(Value::UNSET))
            }
            _ => self.unsupported_operator(op),
        }
    }

    pub(crate) fn binary_of_tlc(&mut self, op: Builtin, a: Value, b: Value) -> EvalResult<Value> {
        match op {
            Builtin::Print => self.print(a, b).map(|()| b),
            // Compiled code comes here only once the condition has failed.
            Builtin::Assert => {
                let reason =
                    if b.is_string() { self.heap.text(b).to_owned() } else { self.heap.brief(b) };
                // PlusCal's message only gives the place, which the diagnostic shows.
                let message = if reason.starts_with("Failure of assertion at line") {
                    "the assertion fails".to_owned()
                } else {
                    format!("the assertion fails: {reason}")
                };
                self.fail(Fault::of_kind(FaultKind::Assertion, message))
            }
            Builtin::RandomSubset => self.random_subset(a, b),
            Builtin::TlcCache => {
                let key = self.intern_for_state(a)?;
                let Some(value) = self.heap.intern(b) else { return Ok(b) };
                Ok(self.facts.memo.get_or_insert(key.bits().into(), value))
            }
            Builtin::TlcGet => self.tlc_get(a, b),
            Builtin::TlcSet => self.tlc_set(a, b).map(|()| Value::TRUE),
            _ => self.unsupported_operator(op),
        }
    }

    fn print(&mut self, value: Value, result: Value) -> EvalResult<()> {
        self.note_impurity()?;
        if !self.facts.accepts_output() {
            return Ok(());
        }
        let value = self.materialize(value)?;
        let mut line = self.heap.show(value);
        if result != Value::TRUE {
            line = format!("{line}  {}", self.heap.show(result));
        }
        self.facts.print(line);
        Ok(())
    }

    /// Computes `Permutations(set)` in lexicographic order, by Narayana Pandita's algorithm.
    fn permutations(&mut self, set: Value) -> EvalResult<Value> {
        let set = self.enumerate(set)?;
        let elements = self.heap.items(set).to_vec();
        self.reserve((1..=elements.len() as u64).fold(elements.len() as u64, u64::saturating_mul))?;
        let domain = self.function_domain(set)?;
        let first = self.stack.len();
        let mut order: Vec<usize> = (0..elements.len()).collect();
        loop {
            let start = self.stack.len();
            self.stack.extend(order.iter().map(|&index| elements[index]));
            let permutation = self.function_from_stack(domain, start);
            self.stack.push(permutation);
            let Some(pivot) = order.windows(2).rposition(|pair| pair[0] < pair[1]) else { break };
            let larger = order.iter().rposition(|&index| index > order[pivot]).unwrap_or(pivot);
            order.swap(pivot, larger);
            order[pivot + 1..].reverse();
        }
        self.set_from_stack(first)
    }

    fn record(&mut self, fields: &[(&str, Value)]) -> EvalResult<Value> {
        let pairs = fields.iter().map(|&(name, value)| (self.heap.string(name), value)).collect();
        self.function_of(pairs)
    }

    fn number(&mut self, count: u64) -> Value {
        self.heap.int(count.min(i32::MAX as u64) as i32)
    }

    /// Computes `TLCGet(key)`. `is_primed` is a Boolean, or `ABSENT` where there is no state, as in
    /// an assumption.
    fn tlc_get(&mut self, key: Value, is_primed: Value) -> EvalResult<Value> {
        self.note_impurity()?;
        let name =
            if key.is_string() { self.heap.text(key).to_owned() } else { self.heap.brief(key) };
        let facts = &self.facts;
        match (name.as_str(), facts.clock) {
            ("duration" | "JavaTime", None) => {
                return self.fail(Fault::new("this reads the clock, and there is none here"));
            }
            ("JavaTime", Some((_, now))) => return Ok(self.number(now & i32::MAX as u64)),
            _ => {}
        }
        let level = is_primed.as_bool().map_or(0, |is_primed| facts.level + u32::from(is_primed));
        let counts = [
            ("level", u64::from(level)),
            ("distinct", facts.distinct),
            ("generated", facts.generated),
            ("diameter", u64::from(facts.diameter.max(1))),
            ("queue", facts.queued),
            ("traces", facts.walks),
            ("worker", 0),
            ("duration", facts.clock.map_or(0, |(start, now)| now.saturating_sub(start))),
        ];
        let counts = counts.map(|(name, count)| (name, self.number(count)));
        if let Some(&(_, count)) = counts.iter().find(|(known, _)| *known == name) {
            return Ok(count);
        }
        match name.as_str() {
            "stats" => self.record(&counts[1..]),
            "config" => {
                let mode =
                    self.heap.string(if self.facts.is_simulation { "simulate" } else { "bfs" });
                let deadlock = Value::bool(self.facts.checks_deadlock);
                let seed = self.heap.string(&self.random.seed.to_string());
                self.record(&[
                    ("mode", mode),
                    ("deadlock", deadlock),
                    ("seed", seed),
                    ("worker", Value::count(1)),
                ])
            }
            "all" | "all:named" => self.all_registers(name == "all"),
            "action" => {
                let Some(label) = self.facts.action.filter(|_| is_primed != Value::TRUE) else {
                    let message = "`TLCGet(\"action\")` is supported in invariants, state \
                        constraints and an ALIAS only";
                    return self.fail(Fault::new(message));
                };
                let name = self.heap.string(&self.program.labels[label as usize].name);
                self.record(&[("name", name)])
            }
            "spec" => self.spec_record(),
            "revision" | "coverage" => {
                self.fail(Fault::new(format!("`TLCGet(\"{name}\")` is not supported")))
            }
            _ => match self.facts.registers.get(&name) {
                Some(&value) => Ok(value),
                None => self.fail(Fault::new(format!(
                    "`TLCGet({})` comes before any `TLCSet` of it",
                    self.heap.brief(key)
                ))),
            },
        }
    }

    fn spec_record(&mut self) -> EvalResult<Value> {
        let mut fields = Vec::new();
        for (field, names) in self.facts.spec.clone() {
            let mut records = Vec::new();
            for name in names {
                let name = self.heap.string(&name);
                records.push(self.record(&[("name", name)])?);
            }
            fields.push((field, self.set_of(records)?));
        }
        self.record(&fields)
    }

    /// Returns the numbered or the named registers, each as a sequence with one entry for each
    /// worker.
    fn all_registers(&mut self, numbered: bool) -> EvalResult<Value> {
        let mut registers: Vec<(String, Value)> =
            self.facts.registers.clone().into_iter().collect();
        if !self.facts.witnesses.is_empty() {
            let witnesses = self.facts.witnesses.clone();
            let counts: Vec<_> = witnesses
                .iter()
                .map(|(name, count)| (name.as_str(), self.number(*count)))
                .collect();
            registers.push(("s:_possible".into(), self.record(&counts)?));
        }
        let mut pairs = Vec::new();
        for (name, value) in registers {
            let key = match (name.parse::<i32>(), numbered) {
                (Ok(number), true) => self.heap.int(number),
                (Err(_), false) => self.heap.string(&name),
                _ => continue,
            };
            pairs.push((key, self.heap.make(Kind::Tuple, &[value])));
        }
        self.function_of(pairs)
    }

    fn tlc_set(&mut self, key: Value, value: Value) -> EvalResult<()> {
        self.note_impurity()?;
        let name = match self.heap.as_int(key) {
            Some(number) if number >= 0 => number.to_string(),
            _ if key.is_string() => self.heap.text(key).to_owned(),
            _ => return self.expected("a natural number or a string", key),
        };
        match name.as_str() {
            "exit" if value == Value::TRUE => {
                self.fail(Fault::of_kind(FaultKind::Exit, "`TLCSet(\"exit\", TRUE)` ended the run"))
            }
            "exit" => Ok(()),
            "pause" => self.fail(Fault::new("`TLCSet(\"pause\", ...)` is not supported")),
            _ => {
                let value = self.intern_for_state(value)?;
                self.facts.registers.insert(name, value);
                Ok(())
            }
        }
    }

    pub(crate) fn trace(&mut self) -> EvalResult<Value> {
        self.note_impurity()?;
        let mut states = Vec::new();
        for slots in self.facts.path.clone() {
            let mut pairs = Vec::new();
            for (var, name) in self.states.variable_names.clone().iter().enumerate() {
                pairs.push((
                    self.heap.string(name),
                    self.states.layout.variables[var].value(&mut self.heap, &slots),
                ));
            }
            states.push(self.function_of(pairs)?);
        }
        Ok(self.heap.make(Kind::Tuple, &states))
    }
}
