Input text$
Print Eval(text$); Eval("1 + 1")
Execute text$
