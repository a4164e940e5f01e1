//! Asks whether each goal can be met, and for one that cannot, finds the fewest rules to blame.
//!
//! Each premise is an assumption of the solver, so a refusal comes with an unsatisfiable core. Deleting one rule at a time
//! makes that core minimal, and a bounded branch-and-bound search looks for a smaller one.

use fraise_engine::budget::Budget;
use fraise_engine::solver::{Lit, Outcome};

use super::encode::Problem;
use super::groups::Group;
use super::premise::{Aim, Premise, Source, is_about_presence};
use crate::model::{Record, When};

/// Something that no valid value does, and why.
pub struct Conflict<'a> {
    /// One, or several of a kind that fail for the same reason.
    pub aims: Vec<Aim<'a>>,
    /// The rules and the guarantees of types that stand in the way, with the sides that matter.
    pub premises: Vec<Premise<'a>>,
    /// How many different members there are for a collection that needs more.
    pub shortage: Option<u128>,
}

impl Conflict<'_> {
    /// Whether the conflict is that `when` is never true.
    pub fn is_over(&self, when: &When) -> bool {
        matches!(self.aims[0], Aim::Trigger(dead) if std::ptr::eq(dead, when))
    }

    /// Whether `premise` applies only under the condition that is never true.
    pub fn is_consequence(&self, premise: &Premise) -> bool {
        matches!(&premise.source, Source::Rule(applied) if applied.conditions.iter().any(|when| self.is_over(when)))
    }

    /// Whether a premise is about the field at this position.
    pub fn involves(&self, field: usize) -> bool {
        self.premises.iter().any(|premise| premise.source.place().is_some_and(|place| place.field == field))
    }
}

/// The conflicts in one group of fields. No two share a rule.
pub fn find<'a>(
    record: &'a Record,
    group: &'a Group<'a>,
    allow_dead_rules: bool,
    budget: &mut Budget,
) -> Vec<Conflict<'a>> {
    let Ok(mut problem) = Problem::new(record, group, budget) else { return Vec::new() };
    if allow_dead_rules {
        problem.goals.clear();
    }
    let rules = (0..problem.premises.len()).filter(|&index| problem.premises[index].source.label().is_some()).collect();
    let is_settled = vec![false; problem.goals.len()];
    let mut inquiry = Inquiry { record, group, problem, rules, is_settled, conflicts: Vec::new() };
    inquiry.run(budget);
    inquiry.conflicts
}

/// Positions in [`Problem::premises`], ascending.
type Rules = Vec<usize>;

struct Inquiry<'a> {
    record: &'a Record,
    group: &'a Group<'a>,
    problem: Problem<'a>,
    /// The rules that no conflict has blamed yet.
    rules: Rules,
    /// For each goal, whether it has been met or reported.
    is_settled: Vec<bool>,
    conflicts: Vec<Conflict<'a>>,
}

impl<'a> Inquiry<'a> {
    fn run(&mut self, budget: &mut Budget) {
        while let Some(blamed) = self.refute(&self.rules.clone(), Lit::TRUE, budget).filter(|blamed| !blamed.is_empty())
        {
            let blamed = self.smallest(blamed, Lit::TRUE, budget);
            match self.cause_in_one_field(&blamed, budget) {
                Some((goal, blamed)) => self.report(Some(goal), &blamed, budget),
                None => self.report(None, &blamed, budget),
            }
        }
        for goal in 0..self.is_settled.len() {
            if self.is_settled[goal] || self.problem.goals[goal].owner.is_some_and(|rule| !self.applies(rule)) {
                continue;
            }
            let lit = self.problem.goals[goal].lit;
            match budget.lend_half(|budget| self.problem.solve(lit, budget)) {
                Ok(Outcome::Possible) => self.settle_goals_met(goal, budget),
                Ok(Outcome::Impossible(switches)) => {
                    if self.is_error(goal, budget) {
                        let blamed = self.smallest(self.rules_behind(&switches), lit, budget);
                        self.report(Some(goal), &blamed, budget);
                    }
                    self.problem.assume(self.switches(&self.rules));
                }
                Err(_) => {}
            }
        }
    }

    fn applies(&self, rule: usize) -> bool {
        self.rules.binary_search(&rule).is_ok()
    }

    fn settle_goals_met(&mut self, from: usize, budget: &mut Budget) {
        if budget.spend(self.is_settled.len() - from).is_ok() {
            for goal in from..self.is_settled.len() {
                self.is_settled[goal] |= self.problem.has_met(self.problem.goals[goal].lit);
            }
        }
    }

    /// A collection may well be empty, unless its `each` is the reason.
    fn is_error(&mut self, goal: usize, budget: &mut Budget) -> bool {
        let Aim::Fill(place) = &self.problem.goals[goal].aim else { return true };
        let mut switches = self.switches(&self.rules);
        for premise in &self.problem.premises {
            if matches!(&premise.source, Source::Contents(at) if at == place) {
                switches.retain(|&switch| switch != premise.sides[0].1);
            }
        }
        self.problem.assume(switches);
        let lit = self.problem.goals[goal].lit;
        matches!(budget.lend_half(|budget| self.problem.solve(lit, budget)), Ok(Outcome::Possible))
    }

    /// An optional field whose own rules conflict is at fault by itself, whatever asks for it.
    fn cause_in_one_field(&mut self, blamed: &[usize], budget: &mut Budget) -> Option<(usize, Rules)> {
        for goal in 0..self.is_settled.len() {
            let Aim::Provide(field) = self.problem.goals[goal].aim else { continue };
            let mut own = blamed.to_vec();
            own.retain(|&rule| match &self.problem.premises[rule].source {
                Source::Rule(applied) => applied.place.field == field && !is_about_presence(applied.rule),
                _ => false,
            });
            let lit = self.problem.goals[goal].lit;
            if !own.is_empty()
                && let Some(own) = self.refute(&own, lit, budget)
            {
                return Some((goal, self.irreducible(own, lit, budget)));
            }
        }
        None
    }

    /// The switches of `rules`, and of all premises that are not rules.
    fn switches(&self, rules: &[usize]) -> Vec<Lit> {
        let mut switches = Vec::new();
        let mut rules = rules.iter().peekable();
        for (index, premise) in self.problem.premises.iter().enumerate() {
            if rules.next_if_eq(&&index).is_some() || premise.source.label().is_none() {
                for &(_, switch) in &premise.sides {
                    switches.push(switch);
                }
            }
        }
        switches
    }

    /// The rules that `switches` belong to. Both are in the order of the premises.
    fn rules_behind(&self, switches: &[Lit]) -> Rules {
        let mut rules = Vec::new();
        let mut switches = switches.iter().peekable();
        for (index, premise) in self.problem.premises.iter().enumerate() {
            let used = premise.sides.iter().filter(|(_, switch)| switches.next_if_eq(&switch).is_some()).count();
            if used > 0 && premise.source.label().is_some() {
                rules.push(index);
            }
        }
        rules
    }

    /// Some of `rules` that rule out `goal`, if they can be shown to.
    fn refute(&mut self, rules: &[usize], goal: Lit, budget: &mut Budget) -> Option<Rules> {
        budget.spend(5 * self.problem.premises.len()).ok()?;
        self.problem.assume(self.switches(rules));
        match budget.lend_half(|budget| self.problem.solve(goal, budget)) {
            Ok(Outcome::Impossible(switches)) => Some(self.rules_behind(&switches)),
            _ => None,
        }
    }

    /// Leaves out each of `blamed` that the conflict can do without.
    fn irreducible(&mut self, mut blamed: Rules, goal: Lit, budget: &mut Budget) -> Rules {
        for rule in blamed.clone().into_iter().rev() {
            if blamed.contains(&rule)
                && let Some(fewer) = self.refute(&without(&blamed, rule), goal, budget)
            {
                blamed = fewer;
            }
        }
        blamed
    }

    /// A smallest set of rules that rules out `goal`. A smaller set than a known one lacks one of its
    /// rules, so the search leaves out each in turn, and from then on keeps it.
    fn smallest(&mut self, blamed: Rules, goal: Lit, budget: &mut Budget) -> Rules {
        /// Enough for any type of ordinary size. What is found by then has no needless rule.
        const STEPS: usize = 1_000_000;

        let mut best = self.irreducible(blamed, goal, budget);
        let mut branches = vec![(self.rules.clone(), Rules::new(), best.clone())];
        budget.lend(STEPS, |budget| {
            while let Some((available, mut kept, known)) = branches.pop() {
                for rule in known {
                    if kept.contains(&rule) || kept.len() >= best.len() || budget.spend(available.len()).is_err() {
                        continue;
                    }
                    let fewer = without(&available, rule);
                    if let Some(other) = self.refute(&fewer, goal, budget) {
                        let other = self.irreducible(other, goal, budget);
                        if other.len() < best.len() {
                            best.clone_from(&other);
                        }
                        branches.push((fewer, kept.clone(), other));
                    }
                    kept.push(rule);
                }
            }
        });
        best
    }

    /// Records a conflict and sets its rules aside, so that one cause gives one error.
    fn report(&mut self, goal: Option<usize>, blamed: &[usize], budget: &mut Budget) {
        let lit = goal.map_or(Lit::TRUE, |goal| self.problem.goals[goal].lit);
        let switches = self.needed_switches(blamed, lit, budget);
        let mut premises = self.problem.premises.clone();
        premises.retain_mut(|premise| {
            premise.sides.retain(|(_, switch)| switches.contains(switch));
            !premise.sides.is_empty() && !matches!(premise.source, Source::Contents(_))
        });
        let shortage = self.shortage(&switches, lit, budget);
        let aims = match goal {
            Some(goal) => self.aims_that_fail_alike(goal, switches, budget),
            None => vec![Aim::Exist],
        };
        self.conflicts.push(Conflict { aims, premises, shortage });
        // The message has its cost too. If that spends the budget, the next question stays open.
        let _ = budget.spend(10_000);
        self.rules.retain(|rule| !blamed.contains(rule));
    }

    /// The sides of `blamed`, and the guarantees of types, without which `goal` could be met.
    fn needed_switches(&mut self, blamed: &[usize], goal: Lit, budget: &mut Budget) -> Vec<Lit> {
        let mut needed = self.switches(blamed);
        for switch in needed.clone() {
            let Some(index) = needed.iter().position(|&other| other == switch) else { continue };
            self.problem.assume([&needed[..index], &needed[index + 1..]].concat());
            if let Ok(Outcome::Impossible(fewer)) = budget.lend_half(|budget| self.problem.solve(goal, budget)) {
                needed = fewer;
            }
        }
        needed
    }

    /// Proves the conflict afresh, so that any count that fell short is one that it rests on.
    fn shortage(&self, switches: &[Lit], goal: Lit, budget: &mut Budget) -> Option<u128> {
        self.problem.shortage()?;
        let mut problem = Problem::new(self.record, self.group, budget).ok()?;
        problem.assume(switches.to_vec());
        budget.lend_half(|budget| problem.solve(goal, budget)).ok()?;
        problem.shortage()
    }

    /// The aim of `first`, and those of the other fields or entries of its list that `switches` rule out.
    fn aims_that_fail_alike(&mut self, first: usize, switches: Vec<Lit>, budget: &mut Budget) -> Vec<Aim<'a>> {
        self.problem.assume(switches);
        let mut aims = vec![self.problem.goals[first].aim.clone()];
        self.is_settled[first] = true;
        for other in first + 1..self.is_settled.len() {
            let (goal, lit) = (&self.problem.goals[other], self.problem.goals[other].lit);
            let is_alike = match (&aims[0], &goal.aim) {
                (Aim::Provide(_), Aim::Provide(_)) => true,
                (Aim::Use(place, _), Aim::Use(other, _)) => {
                    place == other && goal.owner == self.problem.goals[first].owner
                }
                _ => false,
            };
            if is_alike
                && matches!(budget.lend_half(|budget| self.problem.solve(lit, budget)), Ok(Outcome::Impossible(_)))
            {
                aims.push(self.problem.goals[other].aim.clone());
                self.is_settled[other] = true;
            }
        }
        aims
    }
}

fn without(rules: &[usize], rule: usize) -> Rules {
    let mut rules = rules.to_vec();
    rules.retain(|&other| other != rule);
    rules
}
