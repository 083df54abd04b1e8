//! The reference evaluator, which is too simple to be wrong: it substitutes by name, caches nothing
//! and enumerates every set.

use std::cell::Cell;
use std::rc::Rc;

use crate::operators::{binder, except, strict};
use crate::spec::{Definition, Expr, Spec};
use crate::value::Value;

const MAX_EVALUATIONS: u32 = 400_000;

/// A variable without a value is `None`.
pub(crate) type State = Vec<Option<Value>>;

/// The spec is too large for this evaluator.
pub(crate) struct TooLarge;
pub(crate) type Limited<T> = Result<T, TooLarge>;

#[derive(Clone, Default)]
struct Env<'a>(Option<Rc<(&'a str, Binding<'a>, Env<'a>)>>);

enum Binding<'a> {
    Value(Value),
    Argument(&'a Expr, Env<'a>),
    Definition(&'a Definition),
}

impl<'a> Env<'a> {
    fn with(&self, name: &'a str, binding: Binding<'a>) -> Env<'a> {
        Env(Some(Rc::new((name, binding, self.clone()))))
    }

    /// Returns the variable that `expr` is, or that was passed for it.
    fn variable(&self, expr: &'a Expr) -> Option<usize> {
        match expr {
            Expr::Variable(index) => Some(*index),
            Expr::Call(name, arguments) => {
                self.expand(name, arguments).ok().and_then(|(expr, env)| env.variable(expr))
            }
            _ => None,
        }
    }

    /// Returns what a call stands for: an expression and its environment, or else a value.
    fn expand(&self, name: &str, arguments: &'a [Expr]) -> Result<(&'a Expr, Env<'a>), Value> {
        let mut env = self;
        let binding = loop {
            let (bound, binding, outer) = &**env.0.as_ref().unwrap();
            if *bound == name {
                break binding;
            }
            env = outer;
        };
        let (params, body, env) = match binding {
            Binding::Value(value) => return Err(value.clone()),
            Binding::Argument(Expr::Lambda(param, body), env) => {
                (std::slice::from_ref(param), &**body, env)
            }
            Binding::Argument(expr, env) => (&[][..], *expr, env),
            Binding::Definition(definition) => (&definition.params[..], &definition.body, env),
        };
        let pass = |env: Env<'a>, (param, argument): (&'a String, _)| {
            env.with(param, Binding::Argument(argument, self.clone()))
        };
        Ok((body, params.iter().zip(arguments).fold(env.clone(), pass)))
    }
}

#[derive(Clone, Copy)]
struct StatePair<'s> {
    now: &'s State,
    next: &'s State,
}

pub(crate) struct Reference<'a> {
    spec: &'a Spec,
    globals: Env<'a>,
    evaluations: Cell<u32>,
}

impl<'a> Reference<'a> {
    pub(crate) fn new(spec: &'a Spec) -> Reference<'a> {
        let define = |env: Env<'a>, d: &'a Definition| env.with(&d.name, Binding::Definition(d));
        Reference {
            spec,
            globals: spec.definitions.iter().fold(Env::default(), define),
            evaluations: Cell::new(0),
        }
    }

    fn blank(&self) -> State {
        vec![None; self.spec.variables]
    }

    /// Evaluates a definition. One that the spec does not have is true.
    pub(crate) fn holds(&self, formula: &str, now: &State, next: &State) -> Limited<bool> {
        let Some(definition) = self.spec.definition(formula) else { return Ok(true) };
        Ok(self.value(&definition.body, &self.globals, StatePair { now, next })?.bool())
    }

    /// Returns the initial states, or the successors of a state.
    pub(crate) fn states(&self, from: Option<&State>) -> Limited<Vec<State>> {
        let formula = self.spec.definition(if from.is_some() { "Next" } else { "Init" }).unwrap();
        self.solve(&formula.body, &self.globals, from, self.blank())
    }

    /// Returns the ways to extend `built` so that `expr` holds. `built` is the next state or,
    /// without `from`, the first.
    fn solve(
        &self,
        expr: &'a Expr,
        env: &Env<'a>,
        from: Option<&State>,
        built: State,
    ) -> Limited<Vec<State>> {
        let states = StatePair { now: from.unwrap_or(&built), next: &built };
        let value = |expr| self.value(expr, env, states);
        let solve = |expr, env: &Env<'a>| self.solve(expr, env, from, built.clone());
        let assign = |index: usize, value| {
            let mut state = built.clone();
            state[index] = Some(value);
            state
        };
        let unset = |expr: &'a Expr| {
            let variable = match (expr, from) {
                (Expr::Template("?'", operand), Some(_)) => env.variable(&operand[0]),
                (_, None) => env.variable(expr),
                _ => None,
            };
            variable.filter(|&index| built[index].is_none())
        };
        let each = |states: &mut dyn Iterator<Item = Limited<Vec<State>>>| {
            Ok(states.collect::<Limited<Vec<_>>>()?.concat())
        };
        match expr {
            Expr::Template("(? = ?)", sides) if unset(&sides[0]).is_some() => {
                Ok(vec![assign(unset(&sides[0]).unwrap(), value(&sides[1])?)])
            }
            Expr::Template("(? \\in ?)", sides) if unset(&sides[0]).is_some() => {
                Ok(value(&sides[1])?
                    .set()
                    .iter()
                    .map(|v| assign(unset(&sides[0]).unwrap(), v.clone()))
                    .collect())
            }
            Expr::Template("(UNCHANGED ?)" | "(UNCHANGED <<?, ?>>)", variables) => {
                let mut state = built.clone();
                for variable in variables {
                    let (Expr::Variable(index), old) = (variable, value(variable)?) else {
                        unreachable!()
                    };
                    if *state[*index].get_or_insert(old.clone()) != old {
                        return Ok(Vec::new());
                    }
                }
                Ok(vec![state])
            }
            Expr::Template("(? /\\ ?)", sides) => each(
                &mut solve(&sides[0], env)?
                    .into_iter()
                    .map(|state| self.solve(&sides[1], env, from, state)),
            ),
            Expr::Template("(? \\/ ?)", sides) => {
                each(&mut sides.iter().map(|side| solve(side, env)))
            }
            Expr::Template("(IF ? THEN ? ELSE ?)" | "(CASE ? -> ? [] OTHER -> ?)", parts) => {
                solve(&parts[if value(&parts[0])?.bool() { 1 } else { 2 }], env)
            }
            Expr::Bind("(\\E $ \\in ? : ?)", name, parts) => {
                let set = value(&parts[0])?;
                each(
                    &mut set
                        .set()
                        .iter()
                        .map(|v| solve(&parts[1], &env.with(name, Binding::Value(v.clone())))),
                )
            }
            Expr::Bind("(\\A $ \\in ? : ?)", name, parts) => {
                value(&parts[0])?.set().iter().try_fold(vec![built.clone()], |states, v| {
                    let env = env.with(name, Binding::Value(v.clone()));
                    each(
                        &mut states
                            .into_iter()
                            .map(|state| self.solve(&parts[1], &env, from, state)),
                    )
                })
            }
            Expr::Template("(? => ?)", sides) if value(&sides[0])?.bool() => solve(&sides[1], env),
            Expr::Template("<<?>>_?", parts) => {
                let (Expr::Variable(index), Some(from)) = (&parts[1], from) else { unreachable!() };
                Ok(solve(&parts[0], env)?
                    .into_iter()
                    .filter(|state| state[*index] != from[*index])
                    .collect())
            }
            Expr::Let(definition, body) => {
                solve(body, &env.with(&definition.name, Binding::Definition(definition)))
            }
            Expr::Call(name, arguments) => match env.expand(name, arguments) {
                Ok((body, env)) => solve(body, &env),
                Err(value) => Ok(if value.bool() { vec![built] } else { Vec::new() }),
            },
            _ => Ok(if value(expr)?.bool() { vec![built] } else { Vec::new() }),
        }
    }

    fn value(&self, expr: &'a Expr, env: &Env<'a>, states: StatePair) -> Limited<Value> {
        if self.evaluations.replace(self.evaluations.get() + 1) > MAX_EVALUATIONS {
            return Err(TooLarge);
        }
        let call = |name, arguments| match env.expand(name, arguments) {
            Ok((body, env)) => self.value(body, &env, states),
            Err(value) => Ok(value),
        };
        match expr {
            Expr::Int(value) => Ok(Value::Int(*value)),
            Expr::Variable(index) => Ok(states.now[*index].clone().unwrap()),
            Expr::Call(name, arguments) => call(name, arguments),
            Expr::Index(name, argument) => call(name, std::slice::from_ref(argument)),
            Expr::Let(definition, body) => self.value(
                body,
                &env.with(&definition.name, Binding::Definition(definition)),
                states,
            ),
            Expr::Bind(template, name, parts) => {
                let over = self.value(&parts[0], env, states)?;
                let elements: Vec<_> = if template.starts_with("SelectSeq") {
                    over.items().collect()
                } else {
                    over.set().iter().cloned().collect()
                };
                let body = |v: Value| {
                    Ok((
                        v.clone(),
                        self.value(&parts[1], &env.with(name, Binding::Value(v)), states)?,
                    ))
                };
                Ok(binder(template, elements.into_iter().map(body).collect::<Limited<_>>()?))
            }
            Expr::Template(template, operands) => {
                self.evaluate_template(template, operands, env, states)
            }
            Expr::Lambda(..) => unreachable!(),
        }
    }

    fn evaluate_template(
        &self,
        template: &str,
        operands: &'a [Expr],
        env: &Env<'a>,
        states: StatePair,
    ) -> Limited<Value> {
        let value = |position: usize| self.value(&operands[position], env, states);
        Ok(match template {
            "(? /\\ ?)" => Value::Bool(value(0)?.bool() && value(1)?.bool()),
            "(? \\/ ?)" => Value::Bool(value(0)?.bool() || value(1)?.bool()),
            "(? => ?)" => Value::Bool(!value(0)?.bool() || value(1)?.bool()),
            "(IF ? THEN ? ELSE ?)" | "(CASE ? -> ? [] OTHER -> ?)" => {
                value(if value(0)?.bool() { 1 } else { 2 })?
            }
            "(UNCHANGED (?))" => Value::Bool(
                value(0)?
                    == self.value(&operands[0], env, StatePair { now: states.next, ..states })?,
            ),
            "?'" | "(?)'" => {
                self.value(&operands[0], env, StatePair { now: states.next, next: states.next })?
            }
            "(ENABLED ?)" => Value::Bool(
                !self.solve(&operands[0], env, Some(states.now), self.blank())?.is_empty(),
            ),
            "(? \\in ?)" => Value::Bool(self.contains(&operands[1], &value(0)?, env, states)?),
            "(? \\notin ?)" => {
                Value::Bool(!self.contains(&operands[1], &value(0)?, env, states)?)
            }
            "(? \\subseteq ?)" => Value::Bool(self.contains_all(
                &operands[1],
                value(0)?.set().iter().cloned(),
                env,
                states,
            )?),
            "Procs" => Value::set_of((0..self.spec.processes).map(Value::Model)),
            "[? EXCEPT ![?] = ?]" | "[? EXCEPT ![?][?] = ?]" => {
                let path = (1..operands.len() - 1).map(value).collect::<Limited<Vec<_>>>()?;
                let new = |old| {
                    self.value(
                        &operands[operands.len() - 1],
                        &env.with("@", Binding::Value(old)),
                        states,
                    )
                };
                except(value(0)?, &path, &new)?
            }
            _ => strict(template, &(0..operands.len()).map(value).collect::<Limited<Vec<_>>>()?)?,
        })
    }

    fn contains_all(
        &self,
        set: &'a Expr,
        values: impl Iterator<Item = Value>,
        env: &Env<'a>,
        states: StatePair,
    ) -> Limited<bool> {
        Ok(values
            .map(|value| self.contains(set, &value, env, states))
            .collect::<Limited<Vec<_>>>()?
            .iter()
            .all(|&is| is))
    }

    /// Decides membership by the definition of each kind of set, so that it also covers infinite
    /// ones.
    fn contains(
        &self,
        set: &'a Expr,
        value: &Value,
        env: &Env<'a>,
        states: StatePair,
    ) -> Limited<bool> {
        let within = |set, value: &Value| self.contains(set, value, env, states);
        Ok(match set {
            Expr::Template("Nat", _) => value.int() >= 0,
            Expr::Template("Int" | "STRING", _) => true,
            Expr::Template("Seq(?)", of) => {
                self.contains_all(&of[0], value.items(), env, states)?
            }
            Expr::Template("(SUBSET ?)", of) => {
                self.contains_all(&of[0], value.set().iter().cloned(), env, states)?
            }
            Expr::Template("[? -> ?]", sets) => {
                value.function().keys().eq(self.value(&sets[0], env, states)?.set())
                    && self.contains_all(&sets[1], value.items(), env, states)?
            }
            Expr::Template("(? \\X ?)" | "[a : ?, b : ?]", sets) => {
                let items: Vec<_> = value.items().collect();
                items.len() == 2 && within(&sets[0], &items[0])? && within(&sets[1], &items[1])?
            }
            Expr::Template("(? \\cup ?)", sets) => {
                within(&sets[0], value)? || within(&sets[1], value)?
            }
            Expr::Template("(? \\cap ?)", sets) => {
                within(&sets[0], value)? && within(&sets[1], value)?
            }
            Expr::Template("(? \\ ?)", sets) => {
                within(&sets[0], value)? && !within(&sets[1], value)?
            }
            Expr::Bind("{$ \\in ? : ?}", name, parts) => {
                within(&parts[0], value)?
                    && self
                        .value(&parts[1], &env.with(name, Binding::Value(value.clone())), states)?
                        .bool()
            }
            _ => self.value(set, env, states)?.set().contains(value),
        })
    }
}
