//! Gives every loop a single way in. A loop that GOTO enters at several places gets a new head,
//! which dispatches on a variable.

use std::collections::{BTreeSet, HashMap};

use petgraph::{algo::kosaraju_scc, graph::DiGraph};

use crate::ir::{
    Block, BlockId, Expr, Function, Kind, Origin, Program, Stmt, Storage, Terminator, VarId, Variable,
};

pub fn make_reducible(program: &mut Program) {
    for index in 0..program.functions.len() {
        let variable = program.add_variable(Variable {
            name: "next_block".to_owned(),
            storage: Storage::Holds(Kind::Int),
            origin: Origin::Hidden,
            is_global: false,
        });
        let function = &mut program.functions[index];
        let mut regions = vec![(0..function.blocks.len()).map(BlockId).collect::<Vec<_>>()];
        while let Some(region) = regions.pop() {
            regions.extend(open_loops(function, &region, variable));
        }
    }
}

/// Gives each outermost loop of a region one head, and returns the loops without their heads.
/// The region is entered from outside only through blocks that are in no loop of it, or are its first.
fn open_loops(function: &mut Function, region: &[BlockId], variable: VarId) -> Vec<Vec<BlockId>> {
    let mut sources: HashMap<BlockId, Vec<BlockId>> = HashMap::new();
    let mut graph = DiGraph::<BlockId, ()>::new();
    let nodes: HashMap<_, _> = region.iter().map(|&block| (block, graph.add_node(block))).collect();
    for &from in region {
        for to in function.blocks[from.0].end.successors() {
            sources.entry(to).or_default().push(from);
            // The first block heads the enclosing loop, so going back to it makes no inner one.
            if let Some(&target) = nodes.get(&to).filter(|_| to != region[0]) {
                graph.add_edge(nodes[&from], target, ());
            }
        }
    }
    let loops = kosaraju_scc(&graph).into_iter().filter(|members| members.len() > 1);
    let opened = loops.map(|members| {
        let mut members: BTreeSet<BlockId> = members.into_iter().map(|node| graph[node]).collect();
        let is_entry = |block: &BlockId| sources[block].iter().any(|source| !members.contains(source));
        let entries: Vec<BlockId> = members.iter().copied().filter(is_entry).collect();
        let head = match entries[..] {
            [only] => only,
            _ => add_dispatch(function, &entries, &sources, &members, variable),
        };
        members.remove(&head);
        [head].into_iter().chain(members).collect()
    });
    opened.collect()
}

fn add_dispatch(
    function: &mut Function,
    entries: &[BlockId],
    sources: &HashMap<BlockId, Vec<BlockId>>,
    members: &BTreeSet<BlockId>,
    variable: VarId,
) -> BlockId {
    let position = members.iter().map(|member| function.blocks[member.0].position).min().unwrap_or(0);
    let cases = entries[1..].iter().map(|&entry| (vec![entry.0 as i64], entry)).collect();
    let end = Terminator::Switch { value: Expr::Load(variable), cases, default: entries[0] };
    let head = BlockId(function.blocks.len());
    function.blocks.push(Block { statements: Vec::new(), end, position });

    for &entry in entries {
        for &source in sources[&entry].iter().collect::<BTreeSet<_>>() {
            let setter = BlockId(function.blocks.len());
            let statements = vec![Stmt::Assign(variable, Expr::int(entry.0 as i64))];
            function.blocks.push(Block {
                statements,
                end: Terminator::Jump(head),
                position: function.blocks[source.0].position,
            });
            function.blocks[source.0].end.retarget(|target| if target == entry { setter } else { target });
        }
    }
    head
}
