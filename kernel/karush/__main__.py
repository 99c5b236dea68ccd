"""python -m karush"""

from karush.launcher import main

main()
