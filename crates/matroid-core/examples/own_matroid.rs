//! Defines a matroid with one method, checks its axioms, and finds the best-paid schedule.

use matroid_core::{Error, Goal, Matroid, Partition, check_axioms, intersect_weighted};

/// A job takes one day.
struct Job {
    name: &'static str,
    client: &'static str,
    deadline: usize,
    fee: i64,
}

const JOBS: [Job; 6] = [
    Job { name: "logo", client: "bakery", deadline: 1, fee: 70 },
    Job { name: "menu", client: "bakery", deadline: 3, fee: 60 },
    Job { name: "poster", client: "theatre", deadline: 1, fee: 50 },
    Job { name: "tickets", client: "theatre", deadline: 2, fee: 20 },
    Job { name: "map", client: "zoo", deadline: 2, fee: 40 },
    Job { name: "signs", client: "zoo", deadline: 3, fee: 30 },
];

/// The sets of jobs that can all be done on time.
struct OnTime<'a>(&'a [Job]);

impl Matroid for OnTime<'_> {
    fn is_independent(&self, set: &[usize]) -> bool {
        let mut deadlines: Vec<_> = set.iter().map(|&job| self.0[job].deadline).collect();
        deadlines.sort_unstable();
        deadlines.into_iter().zip(1..).all(|(deadline, day)| day <= deadline)
    }
}

fn main() -> Result<(), Error> {
    let on_time = OnTime(&JOBS).on(JOBS.len());
    check_axioms(&on_time)?;

    let one_per_client = Partition::one_each(JOBS.map(|job| job.client));
    let fees = JOBS.map(|job| job.fee);
    let best = intersect_weighted(&on_time, &one_per_client, &fees, Goal::AnySize)?;

    let mut schedule: Vec<_> = best.set.iter().map(|&job| &JOBS[job]).collect();
    schedule.sort_by_key(|job| job.deadline);
    for (job, day) in schedule.iter().zip(1..) {
        println!("day {day}: {} for the {}, {}", job.name, job.client, job.fee);
    }
    println!("in all: {}", best.weight);
    // Taking the best-paid job first would earn only 130.
    assert_eq!(best.weight, 150);
    Ok(())
}

#[test]
fn runs() -> Result<(), Error> {
    main()
}
