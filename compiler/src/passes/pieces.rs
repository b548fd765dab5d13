//! Keeps the functions of a long program small, since rustc and C compilers take more than linear time over one.
//!
//! The main program is cut into pieces that each run until control leaves them, and then return where it goes.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::ir::{
    Block, BlockId, ENTRY, Expr, Function, FunctionId, Inlining, Kind, MAIN, Op, Origin, Program, Stmt,
    Storage, Terminator, VarId, Variable,
};

/// In BASIC statements.
#[derive(Clone, Copy)]
pub struct Sizes {
    pub long_program: usize,
    pub piece: usize,
    /// In a long program, a routine above this size is not inlined.
    pub small_routine: usize,
}

impl Sizes {
    pub const USUAL: Sizes = Sizes { long_program: 1200, piece: 200, small_routine: 12 };
}

fn is_line(statement: &Stmt) -> bool {
    matches!(statement, Stmt::Line(_))
}

/// A failure that ON ERROR may catch makes about as much code as a statement.
fn size(blocks: &[Block]) -> usize {
    let attempts = blocks.iter().filter(|block| matches!(block.end, Terminator::Try { .. })).count();
    attempts + blocks.iter().flat_map(|block| &block.statements).filter(|it| is_line(it)).count()
}

pub fn cut(program: &mut Program, sizes: Sizes) {
    if size(&program.functions[MAIN.0].blocks) > sizes.long_program {
        cut_main(program, sizes.piece);
    }
    if program.functions.iter().map(|function| size(&function.blocks)).sum::<usize>() > sizes.long_program {
        let large =
            program.live_functions().filter(|(id, it)| *id != MAIN && size(&it.blocks) > sizes.small_routine);
        program.inlining = large.map(|(id, _)| (id, Inlining::Never)).collect();
    }
}

fn cut_main(program: &mut Program, piece_size: usize) {
    let mut blocks = std::mem::take(&mut program.functions[MAIN.0].blocks);
    let order = shorten_blocks(&mut blocks, piece_size);
    let pieces = choose_pieces(program, &blocks, &order, piece_size);
    let mut owners = vec![0; blocks.len()];
    for (piece, members) in pieces.iter().enumerate() {
        members.iter().for_each(|member| owners[member.0] = piece);
    }
    let mut entries = vec![BTreeSet::new(); pieces.len()];
    for (block, owner) in blocks.iter().zip(&owners) {
        let leaving = block.end.successors().into_iter().filter(|next| owners[next.0] != *owner);
        for next in leaving {
            entries[owners[next.0]].insert(next);
        }
    }

    let next = add_local(program, "next");
    let (mut main, mut cases) = extract(program, &blocks, &pieces[0], &entries[0], |target| Block {
        statements: vec![Stmt::Assign(next, target)],
        ..ending_in(Terminator::Jump(ENTRY))
    });
    // The spare first block becomes the dispatcher, and then trades places with the real first.
    for (members, entries) in pieces.iter().zip(&entries).skip(1).filter(|(_, entries)| !entries.is_empty()) {
        let (mut piece, ways_in) =
            extract(program, &blocks, members, entries, |target| ending_in(Terminator::Return(Some(target))));
        let (entry, id) = (add_local(program, "entry"), FunctionId(program.functions.len()));
        piece.blocks[ENTRY.0].end = switch(entry, ways_in.clone());
        program.functions.push(Function { parameters: vec![entry], result: Kind::Int, ..piece });
        program.pieces.insert(id);
        cases
            .push((ways_in.into_iter().flat_map(|(values, _)| values).collect(), BlockId(main.blocks.len())));
        let call = Stmt::Assign(next, Op::Call(id).of([Expr::Load(next)]));
        main.blocks.push(Block { statements: vec![call], ..ending_in(Terminator::Jump(ENTRY)) });
    }
    main.blocks[ENTRY.0] = ending_in(switch(next, cases));
    main.blocks.swap(0, 1);
    main.blocks
        .iter_mut()
        .for_each(|block| block.end.retarget(|it| if it.0 < 2 { BlockId(1 - it.0) } else { it }));
    program.functions[MAIN.0].blocks = main.blocks;
}

type Cases = Vec<(Vec<i64>, BlockId)>;

fn ending_in(end: Terminator) -> Block {
    Block { statements: Vec::new(), end, position: usize::MAX / 2 }
}

fn switch(selector: VarId, mut cases: Cases) -> Terminator {
    let default = cases.pop().map_or(ENTRY, |(_, target)| target);
    Terminator::Switch { value: Expr::Load(selector), cases, default }
}

fn add_local(program: &mut Program, name: &str) -> VarId {
    let storage = Storage::Holds(Kind::Int);
    program.add_variable(Variable {
        name: name.to_owned(),
        storage,
        origin: Origin::Hidden,
        is_global: false,
    })
}

/// Gives the blocks in the order of the text, starting with the entry.
fn shorten_blocks(blocks: &mut Vec<Block>, piece_size: usize) -> Vec<BlockId> {
    for index in 0..blocks.len() {
        let starts = blocks[index].statements.iter().enumerate().filter(|(_, it)| is_line(it));
        let cuts: Vec<usize> = starts.map(|(at, _)| at).step_by(piece_size).skip(1).collect();
        let first_new = blocks.len();
        let mut rests: Vec<Block> = Vec::new();
        for (number, &at) in cuts.iter().enumerate().rev() {
            let block = &mut blocks[index];
            let end = std::mem::replace(&mut block.end, Terminator::Jump(BlockId(first_new + number)));
            rests.push(Block { statements: block.statements.split_off(at), end, position: block.position });
        }
        blocks.extend(rests.into_iter().rev());
    }
    let mut order: Vec<BlockId> = (0..blocks.len()).map(BlockId).collect();
    order[1..].sort_by_key(|block| blocks[block.0].position);
    order
}

/// No cut parts a temporary from its uses, or goes through a loop that fits in a piece.
fn choose_pieces(
    program: &Program,
    blocks: &[Block],
    order: &[BlockId],
    piece_size: usize,
) -> Vec<Vec<BlockId>> {
    let (mut ranks, mut sizes_before) = (vec![0; blocks.len()], vec![0]);
    let mut first_mentions = HashMap::new();
    // For each block, the last that must stay with it.
    let mut ties: Vec<usize> = (0..order.len()).collect();
    order.iter().enumerate().for_each(|(rank, block)| ranks[block.0] = rank);
    for (rank, block) in order.iter().map(|block| &blocks[block.0]).enumerate() {
        sizes_before.push(sizes_before[rank] + size(std::slice::from_ref(block)));
        let mut mentioned: Vec<VarId> = block.assigned().collect();
        block.operands().for_each(|operand| operand.walk(&mut |expr| mentioned.extend(expr.variable())));
        for temporary in mentioned.into_iter().filter(|&it| is_short_lived(&program[it])) {
            ties[*first_mentions.entry(temporary).or_insert(rank)] = rank;
        }
        for head in block.end.successors().into_iter().map(|next| ranks[next.0]) {
            if head < rank && sizes_before[rank] - sizes_before[head] < piece_size {
                ties[head] = rank;
            }
        }
    }
    let (mut pieces, mut start, mut tied) = (Vec::new(), 0, 0);
    for rank in 0..order.len() {
        tied = tied.max(ties[rank]);
        if tied == rank
            && (sizes_before[rank + 1] - sizes_before[start] >= piece_size || rank + 1 == order.len())
        {
            pieces.push(order[start..=rank].to_vec());
            start = rank + 1;
        }
    }
    pieces
}

/// It lasts for one statement, which control cannot leave and come back to. All else must outlast a piece,
/// even the reference that a FOR keeps to an element.
fn is_short_lived(variable: &Variable) -> bool {
    variable.origin == Origin::Temporary && matches!(variable.storage, Storage::Holds(_))
}

/// Copies blocks into a function, after a spare first block. A way in or out is numbered as its target was.
fn extract(
    program: &mut Program,
    blocks: &[Block],
    members: &[BlockId],
    entries: &BTreeSet<BlockId>,
    leave_for: impl Fn(Expr) -> Block,
) -> (Function, Cases) {
    let mut places: BTreeMap<BlockId, BlockId> = members.iter().copied().zip((1..).map(BlockId)).collect();
    let mut copies = vec![Block { position: 0, ..ending_in(Terminator::Return(None)) }];
    copies.extend(members.iter().map(|member| blocks[member.0].clone()));
    for target in members.iter().flat_map(|member| blocks[member.0].end.successors()) {
        places.entry(target).or_insert_with(|| {
            copies.push(leave_for(Expr::int(target.0 as i64)));
            BlockId(copies.len() - 1)
        });
    }
    copies[1..=members.len()].iter_mut().for_each(|copy| copy.end.retarget(|target| places[&target]));

    let mut piece =
        Function { name: "piece".to_owned(), parameters: Vec::new(), result: Kind::Never, blocks: copies };
    let mut scratches = HashMap::new();
    piece.rename(&mut |id| {
        if program[id].storage == Storage::Scratch {
            return *scratches.entry(id).or_insert_with(|| program.add_variable(program[id].clone()));
        }
        // Control may leave and come back, as into a loop.
        program.variables[id.0].is_global |= !is_short_lived(&program[id]);
        id
    });
    (piece, entries.iter().map(|entry| (vec![entry.0 as i64], places[entry])).collect())
}
