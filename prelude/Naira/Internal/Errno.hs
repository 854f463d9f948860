-- | The values of @errno@ on Linux, under their C names.
module Naira.Internal.Errno (module Naira.Internal.Errno) where

import Foreign.C.Types (CInt)

-- | A value of @errno@.
newtype Errno = Errno CInt

-- | A code that this system lacks is equal to none.
instance Eq Errno where
  a@(Errno m) == Errno n = isValidErrno a && m == n

-- | Whether this system has the code.
isValidErrno :: Errno -> Bool
isValidErrno (Errno code) = code /= -1

eOK :: Errno
eOK = Errno 0
ePERM :: Errno
ePERM = Errno 1
eNOENT :: Errno
eNOENT = Errno 2
eSRCH :: Errno
eSRCH = Errno 3
eINTR :: Errno
eINTR = Errno 4
eIO :: Errno
eIO = Errno 5
eNXIO :: Errno
eNXIO = Errno 6
e2BIG :: Errno
e2BIG = Errno 7
eNOEXEC :: Errno
eNOEXEC = Errno 8
eBADF :: Errno
eBADF = Errno 9
eCHILD :: Errno
eCHILD = Errno 10
eAGAIN :: Errno
eAGAIN = Errno 11
eWOULDBLOCK :: Errno
eWOULDBLOCK = Errno 11
eNOMEM :: Errno
eNOMEM = Errno 12
eACCES :: Errno
eACCES = Errno 13
eFAULT :: Errno
eFAULT = Errno 14
eNOTBLK :: Errno
eNOTBLK = Errno 15
eBUSY :: Errno
eBUSY = Errno 16
eEXIST :: Errno
eEXIST = Errno 17
eXDEV :: Errno
eXDEV = Errno 18
eNODEV :: Errno
eNODEV = Errno 19
eNOTDIR :: Errno
eNOTDIR = Errno 20
eISDIR :: Errno
eISDIR = Errno 21
eINVAL :: Errno
eINVAL = Errno 22
eNFILE :: Errno
eNFILE = Errno 23
eMFILE :: Errno
eMFILE = Errno 24
eNOTTY :: Errno
eNOTTY = Errno 25
eTXTBSY :: Errno
eTXTBSY = Errno 26
eFBIG :: Errno
eFBIG = Errno 27
eNOSPC :: Errno
eNOSPC = Errno 28
eSPIPE :: Errno
eSPIPE = Errno 29
eROFS :: Errno
eROFS = Errno 30
eMLINK :: Errno
eMLINK = Errno 31
ePIPE :: Errno
ePIPE = Errno 32
eDOM :: Errno
eDOM = Errno 33
eRANGE :: Errno
eRANGE = Errno 34
eDEADLK :: Errno
eDEADLK = Errno 35
eNAMETOOLONG :: Errno
eNAMETOOLONG = Errno 36
eNOLCK :: Errno
eNOLCK = Errno 37
eNOSYS :: Errno
eNOSYS = Errno 38
eNOTEMPTY :: Errno
eNOTEMPTY = Errno 39
eLOOP :: Errno
eLOOP = Errno 40
eNOMSG :: Errno
eNOMSG = Errno 42
eIDRM :: Errno
eIDRM = Errno 43
eNOSTR :: Errno
eNOSTR = Errno 60
eNODATA :: Errno
eNODATA = Errno 61
eTIME :: Errno
eTIME = Errno 62
eNOSR :: Errno
eNOSR = Errno 63
eNONET :: Errno
eNONET = Errno 64
eREMOTE :: Errno
eREMOTE = Errno 66
eNOLINK :: Errno
eNOLINK = Errno 67
eADV :: Errno
eADV = Errno 68
eSRMNT :: Errno
eSRMNT = Errno 69
eCOMM :: Errno
eCOMM = Errno 70
ePROTO :: Errno
ePROTO = Errno 71
eMULTIHOP :: Errno
eMULTIHOP = Errno 72
eBADMSG :: Errno
eBADMSG = Errno 74
eREMCHG :: Errno
eREMCHG = Errno 78
eILSEQ :: Errno
eILSEQ = Errno 84
eUSERS :: Errno
eUSERS = Errno 87
eNOTSOCK :: Errno
eNOTSOCK = Errno 88
eDESTADDRREQ :: Errno
eDESTADDRREQ = Errno 89
eMSGSIZE :: Errno
eMSGSIZE = Errno 90
ePROTOTYPE :: Errno
ePROTOTYPE = Errno 91
eNOPROTOOPT :: Errno
eNOPROTOOPT = Errno 92
ePROTONOSUPPORT :: Errno
ePROTONOSUPPORT = Errno 93
eSOCKTNOSUPPORT :: Errno
eSOCKTNOSUPPORT = Errno 94
eNOTSUP :: Errno
eNOTSUP = Errno 95
eOPNOTSUPP :: Errno
eOPNOTSUPP = Errno 95
ePFNOSUPPORT :: Errno
ePFNOSUPPORT = Errno 96
eAFNOSUPPORT :: Errno
eAFNOSUPPORT = Errno 97
eADDRINUSE :: Errno
eADDRINUSE = Errno 98
eADDRNOTAVAIL :: Errno
eADDRNOTAVAIL = Errno 99
eNETDOWN :: Errno
eNETDOWN = Errno 100
eNETUNREACH :: Errno
eNETUNREACH = Errno 101
eNETRESET :: Errno
eNETRESET = Errno 102
eCONNABORTED :: Errno
eCONNABORTED = Errno 103
eCONNRESET :: Errno
eCONNRESET = Errno 104
eNOBUFS :: Errno
eNOBUFS = Errno 105
eISCONN :: Errno
eISCONN = Errno 106
eNOTCONN :: Errno
eNOTCONN = Errno 107
eSHUTDOWN :: Errno
eSHUTDOWN = Errno 108
eTOOMANYREFS :: Errno
eTOOMANYREFS = Errno 109
eTIMEDOUT :: Errno
eTIMEDOUT = Errno 110
eCONNREFUSED :: Errno
eCONNREFUSED = Errno 111
eHOSTDOWN :: Errno
eHOSTDOWN = Errno 112
eHOSTUNREACH :: Errno
eHOSTUNREACH = Errno 113
eALREADY :: Errno
eALREADY = Errno 114
eINPROGRESS :: Errno
eINPROGRESS = Errno 115
eSTALE :: Errno
eSTALE = Errno 116
eDQUOT :: Errno
eDQUOT = Errno 122
eBADRPC :: Errno
eBADRPC = Errno (-1)
eDIRTY :: Errno
eDIRTY = Errno (-1)
eFTYPE :: Errno
eFTYPE = Errno (-1)
ePROCLIM :: Errno
ePROCLIM = Errno (-1)
ePROCUNAVAIL :: Errno
ePROCUNAVAIL = Errno (-1)
ePROGMISMATCH :: Errno
ePROGMISMATCH = Errno (-1)
ePROGUNAVAIL :: Errno
ePROGUNAVAIL = Errno (-1)
eRPCMISMATCH :: Errno
eRPCMISMATCH = Errno (-1)
eRREMOTE :: Errno
eRREMOTE = Errno (-1)
