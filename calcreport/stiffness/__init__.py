"""stiffness"""
