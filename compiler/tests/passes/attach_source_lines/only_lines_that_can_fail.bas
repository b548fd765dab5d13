Print "ratio";
Print 1 / Timer;
