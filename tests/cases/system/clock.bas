' The clock can be set, and dates convert as the manual says.
Time$ = "23:58"
Date$ = "28-07-2012"
Print Date$; " "; Left$(Time$, 5); " "; Day$(Now); " "; Left$(DateTime$(Now), 16)
Print Epoch(Now) - Epoch("28-07-2012 23:58:00") < 60
Time$ = 180
Print Date$; " "; Left$(Time$, 5)
Date$ = "2024/2/29" : Print Date$
Date$ = "1-3-25" : Print Date$
Option Milliseconds On
Print Len(Time$); Mid$(Time$, 9, 1)

Print Epoch("01-01-1970 00:00:00"); Epoch("2001-09-09 01:46:40"); Epoch("19/01/38 03:14:08")
Print DateTime$(-1); " "; DateTime$(Epoch("31-02-2023 00:00:00"))
Print Day$("2000-02-29"); " "; Eval("Day$(" + Chr$(34) + Date$ + Chr$(34) + ")")

On Error Skip : Date$ = "29-02-2023" : Print MM.ErrMsg$
On Error Skip : Date$ = "1-13-2023" : Print MM.ErrMsg$
On Error Skip : Date$ = "1-1-1899" : Print MM.ErrMsg$
On Error Skip : Date$ = "1-1" : Print MM.ErrMsg$
On Error Skip : Time$ = "24:00" : Print MM.ErrMsg$
On Error Skip : Print Epoch("1-1-1901 0:0:0") : Print MM.ErrMsg$
