Dim got%(3)
PIO DMA RX 1, 0, 8, got%()
Do : Inc turns% : Loop Until got%(3) <> 0
Print turns%
