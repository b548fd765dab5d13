score = 10
Print scor; -score ^ 2
Print Eval("score +")
SetTick 10, 1 + 1
