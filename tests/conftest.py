import os

# Every module that a test gets accepted has its evidence checked, in this process and in those it starts.
os.environ["THIH_CHECK"] = "1"
