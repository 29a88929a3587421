//! The part of Rhai that a policy may use, and the errors that it gets.
//!
//! The engine starts empty, so a script has no file, network, clock or output to reach. It has no
//! arrays or maps, since Rhai's limits on their size can be passed by nesting them. Every operation
//! thus takes a bounded time, and counting operations stops a script at the same place on every
//! machine.
//!
//! A user's crate may turn on Rhai's `sync` or `only_i32`, or take parts of it away, so this uses
//! only what Rhai has under those too.

use std::ops::{Range, RangeInclusive};
use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use rhai::{AST, CallFnOptions, Dynamic, Engine, EvalAltResult, INT, Module, ParseError, Scope};

use super::{Hook, words};
use crate::error::{Error, Result, quoted, refuse, suggestion};

/// The operations that one call may take.
pub const MOST_OPERATIONS: u64 = 1_500_000;
const DEEPEST_CALL: usize = 12;
const DEEPEST_EXPRESSION: usize = 64;
const LONGEST_STRING: usize = 200;

const NO_LISTS: &str = "a policy has no arrays or maps: keep numbers with me.remember";
const NO_LENGTH: &str = "a list has no length: count it in a loop, as in for copy in me.copies";
const NO_POWER: &str = "write pow(x, y), which gives the same result on every machine";
const NO_OUTPUT: &str = "a policy cannot print: note(\"name\", value) shows a value in Why?";
const NO_CODE: &str = "a policy can call only its own functions and those of the simulator";
const NO_CURLS: &str = "these are a word processor's curly quotes: write straight ones, \"";

/// The symbols that are taken away, and what to say of each.
const BARRED: [(&str, &str); 13] = [
    ("[", NO_LISTS),
    ("#{", NO_LISTS),
    ("**", NO_POWER),
    ("**=", NO_POWER),
    ("print", NO_OUTPUT),
    ("debug", NO_OUTPUT),
    ("eval", NO_CODE),
    ("Fn", NO_CODE),
    ("call", NO_CODE),
    ("curry", NO_CODE),
    ("import", NO_CODE),
    ("export", NO_CODE),
    ("::", NO_CODE),
];

/// What other languages write, and what to write here.
const HABITS: [(&str, &str); 13] = [
    ("^", NO_POWER),
    ("and", "write && for and"),
    ("or", "write || for or"),
    ("?", "write if a { b } else { c }"),
    (".", "a number starts with a digit, as in 0.5, and a word follows me, peer or item"),
    ("log", "write ln(x) for a logarithm"),
    ("len", NO_LENGTH),
    ("length", NO_LENGTH),
    ("“", NO_CURLS),
    ("”", NO_CURLS),
    ("„", NO_CURLS),
    ("‘", NO_CURLS),
    ("−", "this is a typographic minus: write -"),
];

pub struct Policy {
    engine: Engine,
    ast: AST,
    /// The line of each hook that it defines.
    lines: [Option<usize>; Hook::ALL.len()],
    /// Rhai forgets where it stopped a function. If that has one loop, it was there.
    loops: [Option<usize>; Hook::ALL.len()],
    /// The operations that the call under way may take, and has taken.
    meter: Arc<[AtomicU64; 2]>,
    pub notes: Vec<String>,
}

impl Policy {
    pub fn compile(text: &str) -> Result<Self> {
        if text.trim().ends_with(".rhai") && !text.contains(['{', '\n']) {
            refuse!("{} is a file's name: give its text, or use --policy FILE", quoted(text));
        }
        Self::read(text).map_err(|error| fence(text).unwrap_or(error))
    }

    fn read(text: &str) -> Result<Self> {
        let meter = Arc::new([MOST_OPERATIONS, 0].map(AtomicU64::new));
        let mut engine = engine(meter.clone());
        let misread = |error| misread(&error, text);

        // Rhai's functions cannot see a script's constants, but they can see a module's.
        let (mut scope, mut known, mut constants) = (Scope::new(), Scope::new(), Module::new());
        let first = engine.compile(text).map_err(misread)?;
        engine.run_ast_with_scope(&mut scope, &first).map_err(|error| stopped(&error, 1))?;
        for (name, _, value) in scope.iter().filter(|(_, is_constant, _)| *is_constant) {
            constants.set_var(name, value.clone());
            known.push_constant(name, value);
        }
        engine.register_global_module(constants.into()).set_strict_variables(true);
        let ast = engine.compile_with_scope(&known, text).map_err(misread)?;

        let (lines, loops, notes) = Default::default();
        let mut policy = Self { engine, ast, lines, loops, meter, notes };
        policy.find_hooks(text).map(|()| policy)
    }

    fn find_hooks(&mut self, text: &str) -> Result<()> {
        let functions = self.ast.iter_functions().map(|it| (it.name, it.params.len()));
        let mut functions = Vec::from_iter(functions.map(|it| (line_of(it.0, text), it.0, it.1)));
        // Rhai lists them in the order of a hash.
        functions.sort_unstable();
        for (line, name, parameters) in functions {
            if let Some(hook) = Hook::ALL.into_iter().find(|hook| hook.name() == name) {
                if parameters != hook.parameters().len() {
                    refuse!("line {line}: this function must begin: fn {hook}");
                }
                self.lines[hook as usize] = Some(line);
                self.loops[hook as usize] = only_loop(line, text);
            } else if names(text).filter(|word| *word == name).count() == 1 {
                let hint = suggestion(name, Hook::ALL.map(Hook::name));
                if !hint.is_empty() {
                    refuse!("line {line}: nothing calls {name}{hint}");
                }
                self.notes.push(format!("Line {line} of the policy: nothing calls {name}."));
            }
        }
        if let (Some(line), false) = (self.lines[Hook::Take as usize], self.has(Hook::Worth)) {
            refuse!("line {line}: take needs fn {} as well, to rank what is kept", Hook::Worth);
        }
        if ![Hook::Worth, Hook::Star, Hook::PassUpdate].into_iter().any(|hook| self.has(hook)) {
            refuse!(
                "it defines none of worth, star and pass_update; the smallest policy is: {}",
                Hook::Worth.example()
            );
        }
        Ok(())
    }

    pub fn has(&self, hook: Hook) -> bool {
        self.lines[hook as usize].is_some()
    }

    /// Returns the function's value, with 1 for true, and the operations that it took.
    pub fn call(&self, hook: Hook, given: impl rhai::FuncArgs, most: u64) -> Result<(f64, u64)> {
        let (line, name) = (self.lines[hook as usize].unwrap_or(1), hook.name());
        self.meter[0].store(most, Relaxed);
        let options = CallFnOptions::new().eval_ast(false);
        let value: Dynamic = (self.engine)
            .call_fn_with_options(options, &mut Scope::new(), &self.ast, name, given)
            .map_err(|error| {
                let may_loop = !matches!(*error, EvalAltResult::ErrorStackOverflow(_));
                stopped(&error, self.loops[hook as usize].filter(|_| may_loop).unwrap_or(line))
            })?;
        let (read, wanted) = match hook {
            Hook::Met => (Some(0.0), ""),
            Hook::Take | Hook::PassUpdate => (value.as_bool().ok().map(f64::from), "true or false"),
            Hook::Worth | Hook::Star => (words::number(&value).ok(), "a number"),
        };
        match read {
            // Adding zero turns −0 into 0, which would otherwise rank below it.
            Some(read) if read.is_finite() => Ok((read + 0.0, self.meter[1].load(Relaxed))),
            Some(read) => refuse!("line {line}: {name} gave {read}: was something divided by 0?"),
            None => refuse!("line {line}: {name} must give {wanted}, not {}", words::kind(&value)),
        }
    }
}

fn engine(meter: Arc<[AtomicU64; 2]>) -> Engine {
    let mut engine = Engine::new_raw();
    engine
        .set_max_call_levels(DEEPEST_CALL)
        .set_max_expr_depths(DEEPEST_EXPRESSION, DEEPEST_EXPRESSION)
        .set_max_string_size(LONGEST_STRING)
        .set_max_variables(200)
        .set_allow_anonymous_fn(false)
        .on_progress(move |taken| {
            meter[1].store(taken, Relaxed);
            (taken > meter[0].load(Relaxed)).then_some(Dynamic::UNIT)
        })
        .register_iterator::<Range<INT>>()
        .register_iterator::<RangeInclusive<INT>>();
    for (symbol, _) in BARRED {
        engine.disable_symbol(symbol);
    }
    words::register(&mut engine);
    engine
}

fn names(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// Where a function is defined, which Rhai does not keep.
fn line_of(function: &str, text: &str) -> usize {
    let defines = |line: &str| {
        let code = line.split("//").next().unwrap_or_default();
        names(code).zip(names(code).skip(1)).any(|pair| pair == ("fn", function))
    };
    text.lines().position(defines).map_or(1, |index| index + 1)
}

/// The line of the one loop in the function that begins on a line.
fn only_loop(first: usize, text: &str) -> Option<usize> {
    let code = text.lines().map(|line| line.split("//").next().unwrap_or_default());
    let lines = (1..).zip(code).skip(first - 1);
    let body = lines.take_while(|&(at, line)| at == first || names(line).all(|it| it != "fn"));
    let loops = body.filter(|it| names(it.1).any(|it| matches!(it, "loop" | "while" | "for")));
    if let [(at, _)] = Vec::from_iter(loops)[..] { Some(at) } else { None }
}

/// Rhai takes all between two fences for one text, and so blames something else.
fn fence(text: &str) -> Option<Error> {
    let line = 1 + text.lines().position(|line| line.trim_start().starts_with("```"))?;
    Some(Error::new("``` is a Markdown code fence: delete it, and keep the code").at_line(line))
}

fn misread(ParseError(cause, place): &ParseError, text: &str) -> Error {
    let line = place.line().unwrap_or_else(|| text.lines().count().max(1));
    let from = place.position().unwrap_or(1) - 1;
    let rest: String = text.lines().nth(line - 1).unwrap_or_default().chars().skip(from).collect();
    let is_here = |symbol: &str| match symbol.starts_with(char::is_alphabetic) {
        true => rest.starts_with(symbol) && names(&rest).next() == Some(symbol),
        false => rest.starts_with(symbol),
    };
    let cause = match (BARRED.iter().chain(&HABITS).find(|(symbol, _)| is_here(symbol)), &**cause) {
        (Some((_, why)), _) => (*why).to_owned(),
        (_, rhai::ParseErrorType::VariableUndefined(name)) => format!(
            "{name} is unknown here: a function sees its parameters, its own variables and any const"
        ),
        _ => cause.to_string(),
    };
    Error::new(cause).at_line(line)
}

/// `line` serves where the error has no place of its own.
fn stopped(error: &EvalAltResult, line: usize) -> Error {
    let line = error.position().line().unwrap_or(line);
    let habit = |name: &str| HABITS.iter().find(|it| it.0 == name).map(|it| it.1.to_owned());
    let unknown = |name: &str| {
        habit(name)
            .unwrap_or_else(|| format!("{name} is unknown{}", suggestion(name, words::names())))
    };
    let cause = match error {
        EvalAltResult::ErrorInFunctionCall(.., inner, _) => return stopped(inner, line),
        EvalAltResult::ErrorTerminated(..) => "it takes too long: does a loop never end?".into(),
        EvalAltResult::ErrorStackOverflow(_) => {
            format!("calls go more than {DEEPEST_CALL} deep: does a function call itself for ever?")
        }
        EvalAltResult::ErrorDataTooLarge(..) => {
            format!("a text has grown beyond {LONGEST_STRING} bytes")
        }
        EvalAltResult::ErrorRuntime(thrown, _) => thrown.to_string(),
        EvalAltResult::ErrorDotExpr(words, _) if let Some(name) = words.split('\'').nth(1) => {
            words::misused(name).unwrap_or_else(|| unknown(name))
        }
        EvalAltResult::ErrorFunctionNotFound(call, _) => match call.split_once(" (") {
            Some((name, _)) if name.starts_with(char::is_alphabetic) => {
                words::misused(name).unwrap_or_else(|| unknown(name))
            }
            Some((name, _)) if let Some(advice) = habit(name) => advice,
            _ => format!("these values cannot be combined: {call}"),
        },
        _ => error.to_string().split(" (line ").next().unwrap_or_default().to_owned(),
    };
    Error::new(cause).at_line(line)
}
