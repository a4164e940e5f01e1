//! Finds the truth about a case by trying every value.

use std::cell::OnceCell;

use crate::meaning::Judge;
use crate::rules::{Case, Condition, Demand, Id, Part, Rule, Value};
use crate::universe;

/// How many values to try.
#[derive(Clone, Copy, PartialEq)]
pub enum Reach {
    /// Enough to find a value for nearly every aim that has one.
    Near,
    /// Many more, for the rest.
    Far,
}

/// Something that at least one valid value must do.
#[derive(Clone, Debug, PartialEq)]
pub enum Aim {
    /// Be valid.
    Exist,
    /// Provide this field.
    Provide(usize),
    /// Hold an element in the collection at the end of this way into a field.
    Fill(usize, Vec<Part>),
    /// Make the condition of this rule true.
    Trigger(Id),
    /// Hold this entry of `enum_values`.
    Use(Id),
}

/// Whether a record meets an aim.
type Meets<'a> = Box<dyn Fn(&[&Value]) -> bool + 'a>;

struct Goal<'a> {
    aim: Aim,
    /// The rule that it is written in.
    owner: Option<Id>,
    is_met_by: Meets<'a>,
}

/// Answers questions about one case.
pub struct Oracle<'a> {
    case: &'a Case,
    /// The rules that can be left out one by one.
    rules: Vec<Id>,
    goals: Vec<Goal<'a>>,
    /// For each reach, the values of each field.
    universes: [OnceCell<Vec<Vec<Value>>>; 2],
}

/// Where a rule stands.
#[derive(Clone)]
struct Site {
    field: usize,
    way: Vec<Part>,
    is_negated: bool,
    owner: Option<Id>,
}

impl<'a> Oracle<'a> {
    /// Lists the rules and the aims of `case`.
    #[must_use]
    pub fn new(case: &'a Case) -> Self {
        let rules = case.groups.iter().map(|group| group.id).collect();
        let mut oracle = Oracle { case, rules, goals: Vec::new(), universes: Default::default() };
        oracle.add_goal(Aim::Exist, None, Box::new(|_| true));
        for (field, declared) in case.fields.iter().enumerate() {
            if declared.ty.is_optional {
                oracle.add_goal(Aim::Provide(field), None, Box::new(move |record| record[field].is_provided()));
            }
            for rule in &declared.rules {
                oracle.survey(rule, Site { field, way: Vec::new(), is_negated: false, owner: None });
            }
        }
        oracle
    }

    fn add_goal(&mut self, aim: Aim, owner: Option<Id>, is_met_by: Meets<'a>) {
        if aim == Aim::Exist || !self.case.allow_dead_rules {
            self.goals.push(Goal { aim, owner, is_met_by });
        }
    }

    fn survey(&mut self, rule: &'a Rule, mut site: Site) {
        if site.owner.is_none() && !matches!(rule.demand, Demand::All(_) | Demand::Conditional(..) | Demand::Each(..)) {
            site.owner = Some(rule.id);
            self.rules.push(rule.id);
        }
        let field = site.field;
        match &rule.demand {
            Demand::EnumValues(entries) if !site.is_negated => {
                for (id, entry) in entries {
                    let way = site.way.clone();
                    let holds = move |record: &[&Value]| record[field].holds(&way, &|value| value == entry);
                    self.add_goal(Aim::Use(*id), site.owner, Box::new(holds));
                }
            }
            Demand::Conditional(when, _) => {
                let holds = move |record: &[&Value]| is_true(when, record);
                self.add_goal(Aim::Trigger(rule.id), site.owner, Box::new(holds));
            }
            Demand::Each(part, _) => {
                let aim = Aim::Fill(field, site.way.clone());
                site.way.push(*part);
                let way = site.way.clone();
                self.add_goal(aim, None, Box::new(move |record| record[field].holds(&way, &|_| true)));
            }
            Demand::Not(_) => site.is_negated ^= true,
            _ => {}
        }
        for inner in rule.inner() {
            self.survey(inner, site.clone());
        }
    }

    /// The rules that can be left out one by one.
    #[must_use]
    pub fn rules(&self) -> &[Id] {
        &self.rules
    }

    /// The aims that must be met, but for those that are written in one of the `ignored` rules.
    #[must_use]
    pub fn aims(&self, ignored: &[Id]) -> Vec<Aim> {
        let kept = self.goals.iter().filter(|goal| goal.owner.is_none_or(|owner| !ignored.contains(&owner)));
        kept.map(|goal| goal.aim.clone()).collect()
    }

    /// Whether some value meets `aim` and passes all but the `ignored` rules.
    #[must_use]
    pub fn is_possible(&self, aim: &Aim, ignored: &[Id], reach: Reach) -> bool {
        self.witness(aim, ignored, None, reach).is_some()
    }

    /// Whether `aim` is to fill a collection that stays empty even without its `each`.
    #[must_use]
    pub fn is_excused(&self, aim: &Aim, reach: Reach) -> bool {
        matches!(aim, Aim::Fill(field, way) if self.witness(aim, &[], Some((*field, way)), reach).is_none())
    }

    pub(crate) fn universe(&self, reach: Reach) -> &[Vec<Value>] {
        let of_fields =
            || self.case.fields.iter().map(|field| universe::values(&field.ty, self.case.centre, reach)).collect();
        self.universes[reach as usize].get_or_init(of_fields)
    }

    pub(crate) fn is_valid(&self, record: &[&Value]) -> bool {
        (0..record.len()).all(|field| self.field_passes(field, record, &[], None, &|_| true))
            && self.case.groups.iter().all(|group| Judge { record, ignored: &[], unchecked: None }.passes_group(group))
    }

    fn field_passes(
        &self,
        field: usize,
        record: &[&Value],
        ignored: &[Id],
        unchecked: Unchecked,
        asked: &dyn Fn(&Rule) -> bool,
    ) -> bool {
        let judge =
            Judge { record, ignored, unchecked: unchecked.filter(|place| place.0 == field).map(|place| place.1) };
        self.case.fields[field].rules.iter().all(|rule| !asked(rule) || judge.can(true, rule, record[field]))
    }

    pub(crate) fn witness(&self, aim: &Aim, ignored: &[Id], unchecked: Unchecked, reach: Reach) -> Option<Vec<&Value>> {
        let goal = self.goals.iter().find(|goal| goal.aim == *aim)?;
        let looks_around =
            |rule: &Rule| rule.holds(|demand| matches!(demand, Demand::CrossField(..) | Demand::Conditional(..)));
        // What fails a rule on its own field need not be tried with each value of the others.
        let mut record = vec![&Value::Absent; self.case.fields.len()];
        let mut candidates: Vec<Vec<&Value>> = Vec::new();
        for (field, values) in self.universe(reach).iter().enumerate() {
            let passing = values.iter().filter(|value| {
                record[field] = value;
                self.field_passes(field, &record, ignored, unchecked, &|rule| !looks_around(rule))
            });
            candidates.push(passing.collect());
        }
        combinations(&candidates, &mut |record| {
            (goal.is_met_by)(record)
                && self.case.groups.iter().all(|group| Judge { record, ignored, unchecked: None }.passes_group(group))
                && (0..record.len()).all(|field| self.field_passes(field, record, ignored, unchecked, &looks_around))
        })
    }
}

/// A field and a way into it, where `each` and `keys` pass or fail at will.
type Unchecked<'a> = Option<(usize, &'a [Part])>;

fn is_true(condition: &Condition, record: &[&Value]) -> bool {
    Judge { record, ignored: &[], unchecked: None }.is_true(condition)
}

/// Takes one value from each list, the first list changing fastest, until `stop` accepts them.
pub fn combinations<'a>(lists: &[Vec<&'a Value>], stop: &mut dyn FnMut(&[&Value]) -> bool) -> Option<Vec<&'a Value>> {
    let mut record: Vec<&Value> = lists.iter().map(|list| list.first().copied()).collect::<Option<_>>()?;
    let mut positions = vec![0; lists.len()];
    while !stop(&record) {
        let moved = (0..lists.len()).find(|&field| positions[field] + 1 < lists[field].len())?;
        positions[moved] += 1;
        positions[..moved].fill(0);
        for field in 0..=moved {
            record[field] = lists[field][positions[field]];
        }
    }
    Some(record)
}
