#!/usr/bin/env bash
# Scheduling: the policies, clashes between agents, and when agents are done.
# shellcheck source=test/runner/common.sh
source "$(dirname "$0")/common.sh"

gather 3 "take turns"
run 0 ./crowd --resume start --steps 7 --scheduler onebyone --state -
has out '"value":[1,2,3,1,2,3,1]'

gather 3 count
run 0 ./crowd --resume start --steps 50 --scheduler allfirst --state -
has out '{"f":"moves","args":[1],"value":50}' '{"f":"moves","args":[3],"value":50}'
run 0 ./crowd --resume start --steps 50 --scheduler onebyoneunfair --show steps
count out ":=" 50
run 0 ./crowd --resume start --steps 200 --trace trace
for subset in 0 1 2 3 4 5 6; do has trace "\"choices\":[$subset]"; done
lacks trace '"updates":[]'

# Retrying ends with one winner, and the attempts that were given up print nothing.
for size in 2 5 3000; do
  gather $size contend
  run 0 ./crowd --resume start --steps 10 --scheduler allfirst
  count out "won by" 10
done

gather 3 stumble
run 3 ./crowd --resume start --steps 1 --scheduler allfirst
has err "step 2, agent 2: inconsistent updates of winner"
lacks out lost
gather 2 tug
run 3 ./crowd --resume start --steps 1 --scheduler allfirst
has err "one adds 0, another removes 0" "agent 1" "the other update is by agent 2"

# A run goes on until each agent has shown that it has nothing left to do.
gather 6 settle
for policy in default allfirst onebyone onebyoneunfair; do
  run 0 ./crowd --resume start --scheduler $policy --state -
  has out '{"f":"moves","args":[1],"value":1}' '{"f":"moves","args":[6],"value":6}'
done
gather 1 late
run 0 ./crowd --resume start --interactive <<<"until moves"
has out "moves(1) := 1"

gather 100000 leave
for policy in default onebyone onebyoneunfair; do
  run 0 ./crowd --resume start --scheduler $policy --state state
  lacks state '"f":"program"'
done
has state '"step":100001'

# What is written to /dev/stdout keeps its place among the rest of the stream.
gather 2 count
run 0 bash -c './crowd --resume start --steps 1 --show none --state /dev/stdout && echo afterwards'
has out '{"step":2,' afterwards
