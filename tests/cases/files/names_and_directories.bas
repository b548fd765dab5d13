' Drives, paths, letter case, patterns and their errors.
Print Cwd$; " "; MM.Info(Drive); " "; MM.Info(SDCard)
MkDir "A:/Games" : MkDir "games\Saves"
Touch "\GAMES\saves\One.TXT" : Touch "a:Games/two.txt" : Touch "Games/readme" : Touch "Games/Alpha.dat"
ChDir "gAmEs/./saves" : Print Cwd$
Drive "B:" : Print Cwd$; " "; MM.Info(Drive)
Print MM.Info(Exists File "A:one.txt"); MM.Info(Exists File "one.txt"); MM.Info(Exists Dir "/games")
Drive "a:" : ChDir ".." : Print Cwd$

Show Dir$("*")
Show Dir$("*.*", All)
Show Dir$("*", Dir)
Show Dir$("saves/?NE.*", File)
Show Dir$("*.none")

Rename "two.txt" As "Two.txt"
Name "readme" As "alpha.DAT"
Show Dir$("*", All)
Copy "*.txt" To "saves"
Copy "alpha.dat" To "saves/"
Copy B2A "games/two.txt" To "saves/three.txt"
Show Dir$("saves/*")
Print MM.Info(FileSize "saves/alpha.dat"); Len(MM.Info(Modified "two.txt")); Len(MM.Info(Modified "none"))
Print MM.Info(Disk Size) >= MM.Info(Free Space); MM.Info(Free Space) > 0

On Error Skip : Copy "two.txt" To "B:/Games/TWO.txt" : Report
On Error Skip : MkDir "SAVES" : Report
On Error Skip : RmDir "saves" : Report
On Error Skip : RmDir "two.txt" : Report
On Error Skip : ChDir "nowhere" : Report
On Error Skip : Open "saves" For Input As #1 : Report
On Error Skip : Open "a:b:c" For Output As #1 : Report
On Error Skip : Kill "*.txt" : Report
On Error Skip : Kill "" : Report
On Error Skip : Drive "C:" : Report
ChDir "/" : Print Cwd$

Sub Touch file$
  Open file$ For Output As #1 : Print #1, file$; : Close #1
End Sub

Sub Show first$
  Local entry$ = first$
  Print ">";
  Do While entry$ <> "" : Print " "; entry$; : entry$ = Dir$() : Loop
  Print
End Sub

Sub Report
  Print MM.ErrNo; " "; MM.ErrMsg$
End Sub
