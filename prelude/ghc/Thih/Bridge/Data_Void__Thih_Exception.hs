module Thih.Bridge.Data_Void__Thih_Exception () where

import Data.Void
import Thih.Exception

instance Exception Void
