die% = Int(Rnd * 6) + 1
If die% > 6 Then Print "loaded";
Print 60 / die%;
