//! The annotation `process`, where the compiler could not make it latent.

use super::constant::local_copy;
use super::elsewhere::evaluate_payload;
use crate::base::ids::SiteId;
use crate::pe::mutator::Mutator;
use crate::pe::pool::Process;
use crate::values::header::kind;
use crate::values::object::Header;
use crate::values::reference::{Ref, Status};
use crate::values::registers::Pe;
use crate::values::word::V;

/// Offers a suspension to other PEs. It never collects.
#[inline(never)]
pub unsafe fn spawn(pe: *mut Pe, site: usize, v: V) {
    unsafe { offer(Mutator::of(pe), SiteId(site), Ref::new(v)) }
}

fn offer(local: &mut Mutator, site: SiteId, reference: Ref) {
    let mut suspension = reference.follow();
    if suspension.status() == Status::Constant {
        suspension = local_copy(local, suspension).follow();
    }
    let task = local.running();
    let generation = task.process().filter(|_| !task.is_urgent()).map_or(0, |parent| parent.generation) + 1;
    let parent = task.id;
    if !local.pool.admits(site, suspension.status() == Status::Unstarted, generation, local.setup.topology.pes()) {
        return;
    }
    // A selector has no code, so it gets a suspension that has.
    if suspension.header().kind() == kind::SELECT {
        let selector = local.heap.copy_suspension(suspension, kind::SELECT);
        local.heap.overwrite(suspension, Header::suspension_of(evaluate_payload), selector);
    }
    local.heap.set_kind(suspension, kind::PROCESS);
    note_time(local);
    let (home, offered) = (local.id, local.offer_time);
    local.pool.add(Process { suspension, site, generation, home, parent, offered, export: None, is_placed: false });
    if local.is_work_wanted {
        local.trip();
    }
}

/// Reading the clock costs more than the offer, so a large pool does it seldom. The simulator's stands still in a task.
fn note_time(local: &mut Mutator) {
    let (settings, size) = (&local.setup.settings, local.pool.size());
    if settings.is_traced && settings.simulation.is_none() && (size < 16 || size % 64 == 0) {
        local.offer_time = local.setup.clock.now();
    }
}
