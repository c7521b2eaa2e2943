#pragma once

#include "engine/index/fm_index.h"
#include "engine/search/frontier.h"
#include "engine/search/walk.h"

namespace nearseq {

// Empties the frontier and puts in the first node of each search that is in the request's share.
// Queries with one plan start in one run, and a search that opens with exact letters starts after
// them. Returns the most limbs that a node has.
int StartWalk(const WalkRequest& request, const FmIndex& index, Frontier& frontier);

}  // namespace nearseq
